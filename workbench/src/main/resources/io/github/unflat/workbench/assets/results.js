// The tabs of views under every page. A view is the very page that the command line writes.
import { change, link, sourceId, state, withChanges } from "./address.js";
import { fillControls, staleOptions } from "./controls.js";
import { element, find, findAll, onClick, save, tell } from "./dom.js";
import { notify } from "./notice.js";
import { ask, isCancellation, latestOnly, post } from "./server.js";
import { returnToTable, showTableTools, tableHost } from "./tables.js";
import { newId, update } from "./work.js";

const panel = find("#results");
const tabs = findAll("[role=tab]");
const pager = find("#pages");
const nextSignal = latestOnly();
let subject = null;
let given = {};
let asked = "";
let title = "results";
let unsuited = tabs.filter((tab) => tab.hidden).map((tab) => tab.dataset.view);
let askedByQuery = tabs[0].dataset.view;

/** What a new address starts with. These are no defaults, so that an older link shows what it did. */
export const startingOptions = { "lattice.scale": "auto" };

const namedView = () => state().get("view") ?? given.usual;
const viewName = () => namedView() ?? askedByQuery;
const pageNumber = () => Math.min(Number(state().get("page")) || 1, Number(find("input", pager).max) || Infinity);

function parameters() {
  const options = [...withChanges(given.sparql ? staleOptions(given.sparql) : {})].filter(([name]) => name === "page" || (namedView() ? name.replace(/(-\d+)?\..*/, ".") === `${viewName()}.` : name.includes(".")));
  return new URLSearchParams([...Object.entries(subject), ["view", namedView() ?? ""], ...options]);
}

function selectTab() {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab.dataset.view === viewName());
    tab.hidden = unsuited.includes(tab.dataset.view) && tab.dataset.view !== viewName();
    tab.tabIndex = tab.dataset.view === viewName() ? 0 : -1;
  }
  findAll(".controls, .formats").forEach((part) => (part.hidden = part.dataset.view !== viewName()));
}

function busy(working, status) {
  panel.ariaBusy = String(working);
  find("#cancel").hidden = !working;
  find("#status").textContent = status;
}

const showProgress = (text) => text && busy(true, text);

export function fail(message) {
  panel.hidden = false;
  asked = "";
  find("#stage").replaceChildren();
  pager.hidden = true;
  find("#collect").disabled = true;
  tell(find("#fault"), message);
  busy(false, "");
}

/** A new frame each time, since a frame that navigates adds steps to the history. */
function mount(src) {
  const frame = element("iframe", { src, title: `The ${viewName()} view`, tableHost });
  find("#stage").replaceChildren(frame);
  return new Promise((loaded) => (frame.onload = () => loaded(frame)));
}

/**
 * Shows the view that the address asks for, of `{query}`, `{steps}` or `{upload}`, or hides the panel.
 * If the address names no view, it is `usual`, or else the one that the query asks for. `fresh` runs the query again.
 * Returns the fault, if the query has one.
 */
export async function showResults(shown, { fresh = false, usual, sparql = shown?.query } = {}) {
  subject = shown;
  given = { usual, sparql };
  panel.hidden = !subject;
  const request = subject ? parameters() : new URLSearchParams();
  if (request.toString() === asked && !fresh) return null;
  asked = request.toString();
  const signal = nextSignal();
  if (!subject) return null;

  selectTab();
  if (fresh) request.set("fresh", "true");
  busy(true, "Working…");
  const started = performance.now();
  try {
    const answer = await ask("show", request, signal, showProgress);
    const seconds = (performance.now() - started) / 1000;
    askedByQuery = answer.asked;
    unsuited = answer.unsuited ?? unsuited;
    selectTab();
    findAll(".controls:not([hidden])").forEach((form) => fillControls(form, answer.variables));
    showTableTools(tabs.find((tab) => tab.dataset.view === viewName()) ?? tabs[0], answer);
    if (signal.aborted) return null;
    if (answer.error) {
      fail(answer.error);
      return null;
    }
    tell(find("#fault"), null);
    title = answer.title;
    fillPager(answer.pages);
    fillParts(answer.tables);
    find("#collect").disabled = false;
    const frame = await mount(answer.frame);
    returnToTable(frame.contentDocument);
    if (!subject?.upload) frame.contentDocument.addEventListener("click", browse);
    frame.contentWindow.addEventListener("dragenter", (event) => dispatchEvent(new DragEvent("dragenter", event)));
    frame.contentWindow.addEventListener("wheel", scrollPageFirst, { passive: false });
    if (!signal.aborted) busy(false, `${seconds.toFixed(2)} s`);
    return null;
  } catch (error) {
    if (isCancellation(error)) return null;
    fail(error.message);
    return error;
  }
}

/** A view scrolls only once the page has brought all of its frame into sight. */
function scrollPageFirst(event) {
  const below = document.documentElement.scrollHeight - innerHeight - scrollY;
  if (event.defaultPrevented || event.ctrlKey || event.deltaY <= Math.abs(event.deltaX) || below < 2) return;
  event.preventDefault();
  scrollBy(0, event.deltaY);
}

function fillPager(pages) {
  const [previous, next] = findAll("button", pager);
  pager.hidden = pages === 1;
  find("input", pager).max = pages;
  find("input", pager).value = pageNumber();
  find("span", pager).textContent = `of ${pages.toLocaleString("en")}`;
  previous.disabled = pageNumber() <= 1;
  next.disabled = pageNumber() >= pages;
}

/** A click on a resource opens it in Browse. With Ctrl or Shift, a link leads to its own address. */
function browse(event) {
  const named = event.target.closest("a[href]:not([href^='#']), :is(td, li) > span[title]");
  const root = named?.getAttribute("href") ?? named?.title;
  if (!/^[a-z][\w+.-]*:\S+$/i.test(root ?? "") || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  location.assign(link("browse", { root }));
}

/** Offers each table as CSV, and each picture as SVG unless the view's own SVG is just that. */
function fillParts(tables) {
  const pictures = tables.filter((table) => table.picture).length;
  const offer = (format, part, name) => {
    const button = element("button", { type: "button" }, `${name} (.${format})`);
    Object.assign(button.dataset, { format, extension: format, part, suffix: tables.length > 1 ? `-${part + 1}` : "" });
    return button;
  };
  const several = pictures > 1 || !find(".formats:not([hidden]) [data-format=svg]");
  find("#parts").replaceChildren(
    ...tables.flatMap((table, part) => [
      offer("csv", part, table.title || (tables.length > 1 ? `Table ${part + 1}` : "The table as shown")),
      ...(table.picture && several ? [offer("svg", part, table.title || `Picture ${part + 1}`)] : []),
    ]),
  );
}

function collect() {
  const all = [...parameters()].filter(([name]) => name !== "page" && (!name.includes(".") || name.startsWith(`${viewName()}.`)));
  const request = withChanges({ view: viewName(), source: sourceId() }, new URLSearchParams(all));
  const { page, sourceName } = find(".masthead").dataset;
  const section = { id: newId(), heading: title || "Results", text: "", request: request.toString(), sourceName, page, address: state().toString() };
  update(({ report }) => report.sections.push(section));
  const arranged = [...state().keys()].some((name) => name.startsWith(`${viewName()}-`));
  notify(`Added “${section.heading}” to the report.${arranged ? " A report shows this view's tables without their sort and filter." : ""}`, { brief: !arranged });
}

async function download({ dataset }) {
  find("#downloads").open = false;
  find("#downloads summary").focus();
  const request = new URLSearchParams([...parameters(), ...new FormData(find("#layouts")), ["format", dataset.format]]);
  if (dataset.part) request.set("part", dataset.part);
  busy(true, "Writing…");
  try {
    const response = await post("download", request, nextSignal(), showProgress);
    const blob = await response.blob();
    if (response.headers.has("X-Unflat-Partial")) notify(response.headers.get("X-Unflat-Partial"));
    const name = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
    save(blob, `${name}-${viewName()}${dataset.suffix ?? ""}.${dataset.extension}`);
    busy(false, "");
  } catch (error) {
    if (isCancellation(error)) return;
    tell(find("#fault"), error.message);
    busy(false, "");
  }
}

tabs.forEach((tab) => {
  tab.onclick = () => {
    asked = "";
    const own = (name) => name.startsWith(`${tab.dataset.view}.`);
    const untouched = tab.dataset.view !== viewName() && ![...state().keys()].some(own);
    const starting = Object.entries(startingOptions).filter(([name]) => untouched && own(name));
    change({ view: tab.dataset.view, page: null, ...Object.fromEntries(starting) });
  };
  tab.onkeydown = (event) => {
    const shown = tabs.filter((other) => !other.hidden);
    const index = shown.indexOf(tab);
    const step = { ArrowLeft: -1, ArrowRight: 1, Home: -index, End: -index - 1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    shown.at((index + step) % shown.length).focus();
  };
});
onClick(panel, "[data-format]", download);
onClick(pager, "button", (button) => change({ page: pageNumber() + Number(button.dataset.step) }));
find("input", pager).onchange = (event) => change({ page: event.target.value });
find("#collect").onclick = collect;
find("#cancel").onclick = () => {
  nextSignal();
  fail(null);
  busy(false, "Cancelled.");
};
