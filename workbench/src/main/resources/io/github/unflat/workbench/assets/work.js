// What the browser keeps: query tabs, a history, the report, and where each page was left.
// The same JSON is the file that Export writes.
import { notify } from "./notice.js";

const KEY = "unflat-work";
const VERSION = 1;
const HISTORY = 200;

const listeners = [];
const empty = () => ({ format: KEY, version: VERSION, tabs: [], history: [], report: { title: "", sections: [] }, places: {} });

/** The work, while the browser's storage cannot take it. */
let unsaved = null;

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

const text = (value) => (typeof value === "string" ? value : "");
const list = (value, fields) =>
  (Array.isArray(value) ? value : []).map((item) => Object.fromEntries(fields.map((field) => [field, text(item?.[field])])));

/** Reads stored or imported work. Every field is text, and one that is missing is empty. */
function parse(json) {
  let read = null;
  try {
    read = JSON.parse(json);
  } catch {
    // It is refused below, like any other file that is not ours.
  }
  if (read?.format !== KEY || !Number.isInteger(read.version)) throw new Error("is not work that Unflat has exported.");
  if (read.version > VERSION) throw new Error(`has version ${read.version}, and this Unflat reads version ${VERSION}. Use a newer Unflat.`);
  return {
    ...empty(),
    tabs: list(read.tabs, ["id", "name", "address", "draft", "edited"]),
    history: list(read.history, ["query", "time"]),
    report: { title: text(read.report?.title), sections: list(read.report?.sections, ["id", "heading", "text", "request", "sourceName", "page", "address"]) },
    places: Object.fromEntries(["query", "build", "browse"].map((page) => [page, text(read.places?.[page])])),
  };
}

export function work() {
  if (unsaved) return unsaved;
  try {
    const stored = localStorage.getItem(KEY);
    return stored === null ? empty() : parse(stored);
  } catch (error) {
    notify(`What this browser has stored ${error.message} It is left as it is, and new work is not kept: use Export.`);
    unsaved = empty();
    return unsaved;
  }
}

/** Changes the work. It is read again first, since another window may have changed it. */
export function update(edit) {
  const edited = work();
  edit(edited);
  try {
    if (!unsaved) localStorage.setItem(KEY, JSON.stringify(edited));
  } catch {
    unsaved = edited;
    notify("This browser has no room to keep your work. Use Export before you leave the page.");
  }
  listeners.forEach((listener) => listener(edited));
}

/** Calls the listener now, and whenever the work changes, in this window or another. */
export function onWork(listener) {
  listeners.push(listener);
  listener(work());
}

function addToHistory(kept, entries) {
  const newestFirst = [...entries, ...kept.history].sort((a, b) => b.time.localeCompare(a.time));
  const seen = new Set();
  kept.history = newestFirst.filter(({ query }) => query.trim() && !seen.has(query) && seen.add(query)).slice(0, HISTORY);
}

export const remember = (query) => update((kept) => addToHistory(kept, [{ query, time: new Date().toISOString() }]));

export const exported = () => new Blob([JSON.stringify(work(), null, 2)], { type: "application/json" });

/** Adds exported work to what is here. Nothing is replaced, and what is here already is not doubled. */
export function importWork(json) {
  const read = parse(json);
  const lacking = (items, present, fields) =>
    items.filter((item) => !present.some((other) => fields.every((field) => other[field] === item[field]))).map((item) => ({ ...item, id: newId() }));
  const tabs = lacking(read.tabs, work().tabs, ["name", "address", "draft"]);
  const sections = lacking(read.report.sections, work().report.sections, ["heading", "text", "request"]);
  update((kept) => {
    kept.tabs.push(...tabs);
    kept.report.sections.push(...sections);
    kept.report.title ||= read.report.title;
    addToHistory(kept, read.history);
  });
  return { tabs: tabs.length, sections: sections.length };
}

addEventListener("storage", (event) => event.key === KEY && listeners.forEach((listener) => listener(work())));
// A page that Back takes from the browser's cache has missed the changes in between.
addEventListener("pageshow", (event) => event.persisted && listeners.forEach((listener) => listener(work())));
