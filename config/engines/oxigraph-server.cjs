// Oxigraph as an endpoint on loopback, for tests. A PUT of N-Quads replaces its data.
"use strict";
const http = require("node:http");
const process = require("node:process");
const { text } = require("node:stream/consumers");
const { URLSearchParams } = require("node:url");
const { Store } = require("oxigraph");

const RESULTS = "application/sparql-results+json";
let store = new Store();

async function answer(request, response) {
  const body = await text(request);
  try {
    if (request.method === "PUT") {
      store = new Store();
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
