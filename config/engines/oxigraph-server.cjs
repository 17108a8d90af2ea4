// Oxigraph as an endpoint on loopback, for tests. DELETE clears it, and a POST of triples loads.
// Its arguments are the port, and the folder of the oxigraph package.
"use strict";
const http = require("node:http");
const process = require("node:process");
const { text } = require("node:stream/consumers");
const { URLSearchParams } = require("node:url");
const { Store } = require(process.argv[3]);

const RESULTS = "application/sparql-results+json";
let store = new Store();

async function answer(request, response) {
  const body = await text(request);
  try {
    if (request.method === "DELETE") {
      store = new Store();
      response.end();
    } else if (request.headers["content-type"]?.startsWith("text/turtle")) {
      store.load(body, { format: "application/n-quads", lenient: true });
      response.end();
    } else {
      const form = new URLSearchParams(body || request.url.replace(/^[^?]*/, ""));
      const results = store.query(form.get("query"), { results_format: RESULTS });
      response.writeHead(200, { "Content-Type": RESULTS }).end(results);
    }
  } catch (error) {
    response.writeHead(400).end(String(error));
  }
}

http.createServer(answer).listen(Number(process.argv[2]), "127.0.0.1");
