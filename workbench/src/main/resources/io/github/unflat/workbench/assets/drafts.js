// The Query page's named tabs and history. A tab is an address, and the text typed since it last ran.
import { go, link, sourceId, state } from "./address.js";
import { element, find, save } from "./dom.js";
import { notify } from "./notice.js";
import { exported, importWork, newId, onWork, remember, update, work } from "./work.js";

const strip = find("#query-tabs");
let current = null;
let wanted = null;
let renaming = false;

const blankTab = () => ({ id: newId(), name: "", address: "", draft: "", edited: "" });
const editTab = (id, changes) => update(({ tabs }) => Object.assign(tabs.find((tab) => tab.id === id) ?? {}, changes));

function titleOf(tab, index) {
  const address = new URLSearchParams(tab.address);
  return tab.name || address.get("name") || /^\s*#\s*title:\s*(.+)/im.exec(address.get("query") ?? "")?.[1] || `Query ${index + 1}`;
}

/** A link opens in the tab that has its address, or else in one that holds nothing of the user's. */
function tabFor(address, tabs) {
  const byId = (id) => tabs.find((tab) => tab.id === id);
  const chosen = byId(wanted) ?? byId(history.state?.tab) ?? byId(current);
  const matching = tabs.filter((tab) => tab.address === address);
  const last = matching.find((tab) => tab.id === sessionStorage.getItem("unflat-tab"));
  return chosen ?? last ?? matching[0] ?? tabs.find((tab) => !tab.name && !tab.draft && !tab.edited);
}

/**
 * Gives the present address to its tab.
 * Returns what the editor must show now: the tab's draft or `query`, or null to leave it as it is.
 */
export function textForAddress(query) {
  const address = state().toString();
  let text = null;
  let displaced = "";
  update(({ tabs }) => {
    const tab = tabFor(address, tabs) ?? tabs[tabs.push(blankTab()) - 1];
    const sameQuery = new URLSearchParams(tab.address).get("query") === state().get("query");
    if (!sameQuery) [displaced, tab.draft] = [tab.draft, ""];
    if (tab.id !== current || !sameQuery) text = tab.draft || query;
    tab.address = address;
    current = tab.id;
  });
  wanted = null;
  if (displaced) remember(displaced);
  history.replaceState({ tab: current }, "");
  sessionStorage.setItem("unflat-tab", current);
  return text;
}

/** Keeps what has been typed but not run. */
export function keepDraft(text, query) {
  editTab(current, { draft: text === query ? "" : text, edited: "yes" });
}

/** Moves the draft into the history, before other text takes its place. */
export function shelveDraft() {
  remember(work().tabs.find((tab) => tab.id === current)?.draft ?? "");
  editTab(current, { draft: "" });
}

/** Puts a query into the history, and keeps its tab from being reused for a link. */
export function keepQuery(query) {
  editTab(current, { draft: "", edited: "yes" });
  remember(query);
}

function show(tab) {
  const address = new URLSearchParams(tab.address);
  if ((address.get("source") ?? "") === sourceId()) {
    wanted = tab.id;
    go(address);
  } else {
    sessionStorage.setItem("unflat-tab", tab.id);
    location.assign(`./?${address}`);
  }
}

function addTab(query = "") {
  const tab = { ...blankTab(), address: link("", { query }).slice(1), edited: query && "yes" };
  update(({ tabs }) => tabs.push(tab));
  show(tab);
}

function close(id) {
  const index = work().tabs.findIndex((tab) => tab.id === id);
  const { address, draft } = work().tabs[index];
  [new URLSearchParams(address).get("query"), draft].filter(Boolean).forEach(remember);
  update(({ tabs }) => tabs.splice(index, 1));
  if (id !== current) return;
  const next = work().tabs.at(Math.max(0, index - 1));
  if (next) show(next);
  else addTab();
}

function rename(tab, button) {
  const field = element("input", { type: "text", value: button.textContent, ariaLabel: "Name of the tab", maxLength: 80 });
  const finish = (name) => {
    if (!renaming) return;
    renaming = false;
    editTab(tab.id, { name });
  };
  field.onblur = () => finish(field.value.trim());
  field.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    finish(event.key === "Enter" ? field.value.trim() : tab.name);
    find("[aria-current]", strip).focus();
  };
  renaming = true;
  button.replaceWith(field);
  field.focus();
  field.select();
}

function tabItem(tab, index) {
  const open = tab.id === current;
  const title = titleOf(tab, index);
  const name = element("button", { type: "button", className: tab.draft ? "name draft" : "name", title: open ? "Click to rename" : title }, title);
  name.ariaCurrent = open ? "true" : null;
  name.onclick = () => (open ? rename(tab, name) : show(tab));
  return element("li", {}, name, element("button", { type: "button", className: "close", ariaLabel: `Close ${title}`, onclick: () => close(tab.id) }, "×"));
}

function historyItem({ query, time }) {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const gist = query.replace(/^\s*(PREFIX|BASE)\b[^>]*>/gim, "").replace(/\s+/g, " ").trim().slice(0, 200);
  const button = element("button", { type: "button", title: query }, element("code", {}, gist), element("small", {}, when));
  button.onclick = () => {
    find("#history").open = false;
    addTab(query);
  };
  return element("li", {}, button);
}

const showHistory = () => find("#history .list").replaceChildren(...work().history.map(historyItem));

let drawn = "";
onWork(({ tabs }) => {
  const look = JSON.stringify([current, tabs.map((tab) => [tab.id, tab.name, tab.address, Boolean(tab.draft)])]);
  if (renaming || (look === drawn && !find("input", strip))) return;
  drawn = look;
  const hadFocus = strip.contains(document.activeElement);
  strip.replaceChildren(...tabs.map(tabItem));
  const open = find("[aria-current]", strip);
  if (open) strip.scrollLeft = open.parentElement.offsetLeft - strip.clientWidth / 2;
  if (hadFocus) open?.focus();
});

find("#new-tab").onclick = () => addTab();
find("#history").ontoggle = showHistory;
find("#forget").onclick = () => {
  update((kept) => (kept.history = []));
  showHistory();
};
find("#export").onclick = () => save(exported(), "unflat-work.json");
find("#import").onclick = () => find("#work-file").click();
find("#work-file").onchange = async ({ target }) => {
  const [file] = target.files;
  if (!file) return;
  try {
    const { tabs, sections } = importWork(await file.text());
    notify(`Imported ${tabs} ${tabs === 1 ? "tab" : "tabs"} and ${sections} report ${sections === 1 ? "section" : "sections"}.`, { brief: true });
    showHistory();
  } catch (error) {
    notify(`${file.name} ${error.message}`);
  }
  target.value = "";
};
find("#saved button").onclick = () => addTab();
