// Opening files and endpoints, and switching between sources. Only an action here opens one.
import { state } from "./address.js";
import { find, findAll, onClick } from "./dom.js";
import { notify } from "./notice.js";
import { ask, post } from "./server.js";

const RDF = /\.(ttl|nt|nq|trig|n3|rdf|rdfs|owl|jsonld|trix|rj|rt|trdf|rpb)(\.gz)?$/i;
const REMARKS = "unflat-remarks";
const settings = find(".masthead").dataset;
let openOther = () => notify("That is not an RDF file. Drop saved results and queries on the Query page.");

/** Names what opens a file that is not RDF. */
export function onOtherFile(open) {
  openOther = open;
}

/** The id that a source has now. A restart changes an endpoint's, and may bring other data. */
export function heldSource(id, name) {
  const listed = findAll("#sources [data-name]").map(({ dataset }) => ({ source: "", ...dataset }));
  const named = (listed.length > 0 ? listed : [{ source: "", name: settings.sourceName }]).filter((held) => held.name === name);
  return (named.find(({ source }) => source === id) ?? named[0])?.source ?? (id || "lost");
}

function switchTo(source) {
  // An address whose data the server has lost goes on with the data that is chosen for it.
  const next = settings.sourceId === "lost" ? state() : new URLSearchParams();
  next.delete("source");
  if (source) next.set("source", source);
  location.assign(location.pathname + (next.size ? `?${next}` : ""));
}

async function opening(name, request) {
  notify(`Opening ${name}…`);
  document.body.ariaBusy = "true";
  try {
    const { source, notes } = await request((progress) => progress && notify(`Opening ${name}: ${progress}`));
    if (notes.length > 0) sessionStorage.setItem(REMARKS, notes.join("\n"));
    switchTo(source);
  } catch (error) {
    notify(error.message);
    document.body.ariaBusy = null;
  }
}

async function isRdf(file) {
  return RDF.test(file.name) || /^\s*(@prefix|@base)\b|<rdf:RDF\b|^[\s[]*\{\s*"@/.test(await file.slice(0, 2000).text());
}

async function openRdf(files) {
  const name = files.map((file) => file.name).join(", ");
  const body = new Blob(files);
  if (settings.allowOpen !== "true") {
    notify(`This server opens no other data. Start it with -d ${files[0].name}, or with --allow-open.`);
  } else if (body.size > Number(settings.uploadLimit)) {
    notify(`${name}: larger than the limit of ${settings.uploadLimit / 2 ** 20} MB. Start the server with -d, or with a higher --max-upload.`);
  } else {
    const parts = new URLSearchParams(files.flatMap((file) => [["name", file.name], ["size", file.size]]));
    await opening(name, async (progress) => (await post(`open-files?${parts}`, body, undefined, progress)).json());
  }
}

/** RDF files become one source together. Anything else opens alone. */
export async function openFiles(files) {
  const kinds = await Promise.all(files.map(isRdf));
  if (files.length === 0) return;
  if (kinds.every(Boolean)) await openRdf(files);
  else if (files.length > 1) notify(`${files[kinds.indexOf(false)].name} is not RDF. Only RDF files open together: drop it alone.`);
  else await openOther(files[0]);
}

if (settings.allowOpen === "true") {
  onClick(find("#sources"), "[data-name]", ({ dataset }) => switchTo(dataset.source));
  find("#open-data").onclick = () => find("#data-files").click();
  find("#data-files").onchange = ({ target }) => target.files.length && openRdf([...target.files]).finally(() => (target.value = ""));
  find("#endpoint").onsubmit = (event) => {
    event.preventDefault();
    opening("the endpoint", () => ask("open-endpoint", { address: event.target.elements.address.value }));
  };
}

const carriesFiles = (event) => event.dataTransfer?.types.includes("Files");
const dropping = (on) => document.body.classList.toggle("dropping", on);
addEventListener("dragenter", (event) => carriesFiles(event) && dropping(true));
addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
addEventListener("dragleave", (event) => event.relatedTarget === null && dropping(false));
addEventListener("drop", (event) => {
  dropping(false);
  if (!carriesFiles(event)) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});

// Back may take this page from the browser's cache, as it was while it opened another source.
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  document.body.ariaBusy = null;
  notify(null);
});
if (sessionStorage.getItem(REMARKS)) notify(sessionStorage.getItem(REMARKS));
sessionStorage.removeItem(REMARKS);
