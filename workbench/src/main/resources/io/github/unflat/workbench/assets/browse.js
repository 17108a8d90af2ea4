// The Browse page: an outliner that fetches on demand, and query by example.
import { change, go, link, onState, state } from "./address.js";
import { find, findAll, onClick, tell } from "./dom.js";
import { showResults } from "./results.js";
import { ask, isCancellation, latestOnly } from "./server.js";

const tree = find("#tree");
const field = find("#search input");
const nextSearch = latestOnly();
const nextPattern = latestOnly();
const shown = { text: null, root: null, marks: null, query: null };

const report = (error) => isCancellation(error) || tell(find("#trouble"), error.message);

/** The elements that match on the way from the root to an element. */
function trail(start, selector) {
  const outer = start.parentElement.closest(selector);
  return outer ? [...trail(outer, selector), outer] : [];
}

const termOf = (inner) => inner.closest("li[data-term]").dataset.term;
const linksTo = (inner) => trail(inner, "dd").map((values) => values.dataset.link);

/** A short name for a node's place in the tree, by which the address remembers that it is open. */
function placeOf(node) {
  const path = trail(node, "dd, li[data-term]").map(({ dataset }) => dataset.link ?? dataset.term).join(" ");
  return ([...path].reduce((hash, letter) => Math.imul(hash ^ letter.codePointAt(0), 16777619), 2166136261) >>> 0).toString(36);
}

const fieldMark = (button, mode) => [mode, ...linksTo(button), button.dataset.link].join(" ");
const valueMark = (button) => `is ${linksTo(button).join(" ")} = ${termOf(button)}`;
const sameAbove = (node) => trail(node.parentElement, ".node").find((outer) => termOf(outer) === termOf(node));

/** Makes the tree show the marks and open nodes of the address. */
function decorate() {
  const marks = state().getAll("mark");
  const open = state().getAll("open");
  for (const button of findAll(".mark", tree)) {
    const mode = ["required", "optional"].find((candidate) => marks.includes(fieldMark(button, candidate))) ?? "";
    button.dataset.mode = mode;
    button.textContent = mode || "mark";
    button.ariaLabel = `${button.textContent} ${button.dataset.name}`;
  }
  findAll(".hold", tree).forEach((button) => (button.ariaPressed = String(marks.includes(valueMark(button)))));
  for (const node of findAll("dd .node", tree)) {
    node.classList.toggle("above", Boolean(sameAbove(node)));
    node.open = open.includes(placeOf(node));
    if (node.open) load(node);
  }
}

async function load(node) {
  if (node.ariaBusy !== null) return;
  node.ariaBusy = "true";
  try {
    const { html, name } = await ask("resource", { term: termOf(node) });
    node.firstElementChild.textContent ||= name;
    node.insertAdjacentHTML("beforeend", html);
    node.ariaBusy = "false";
    decorate();
  } catch (error) {
    node.ariaBusy = null;
    report(error);
  }
}

async function showFound(text) {
  field.value = text;
  try {
    find("#found").innerHTML = (await ask("search", { text }, nextSearch())).html;
  } catch (error) {
    report(error);
  }
}

function showRoot(root) {
  tree.replaceChildren(find("#root").content.cloneNode(true));
  find("li", tree).dataset.term = root;
  find(".node", tree).open = true;
  load(find(".node", tree));
}

async function showPattern(marks) {
  const signal = nextPattern();
  let advice = null;
  shown.query = null;
  try {
    if (marks.length) shown.query = (await ask("pattern", marks.map((mark) => ["mark", mark]), signal)).query;
  } catch (error) {
    if (isCancellation(error)) return;
    advice = error.message;
  }
  tell(find("#pattern"), shown.query?.replace(/^(PREFIX.*\n)+\n/, "").trim());
  tell(find("#lacking"), advice);
  find("#advice").hidden = marks.length > 0;
  find("#clear").hidden = marks.length === 0;
  find("#find").hidden = !shown.query;
  find("#sparql").href = link("./", { query: shown.query });
  showMatches();
}

const showMatches = () => showResults(shown.query && state().has("view") ? { query: shown.query } : null);

onState((given) => {
  const root = given.get("root");
  const text = given.get("text") ?? "";
  const marks = given.getAll("mark");
  tell(find("#trouble"), null);
  find("#workspace").hidden = !root;
  find("#found").hidden = Boolean(root);
  if (!root && text !== shown.text) showFound((shown.text = text));
  if (root && root !== shown.root) showRoot((shown.root = root));
  decorate();
  if (JSON.stringify([root, marks]) === shown.marks) {
    showMatches();
  } else {
    shown.marks = JSON.stringify([root, marks]);
    showPattern(marks);
  }
});

function toggle(name, value, options) {
  const values = state().getAll(name);
  change({ [name]: values.includes(value) ? values.filter((other) => other !== value) : [...values, value] }, options);
}

const startFrom = (root) => go(new URLSearchParams({ root }));

find("#search").onsubmit = (event) => {
  event.preventDefault();
  go(new URLSearchParams({ text: field.value }));
};
onClick(find("#found"), "button", (button) => startFrom(button.dataset.term));
onClick(tree, ".reroot", (button) => startFrom(termOf(button)));
onClick(tree, ".hold", (button) => toggle("mark", valueMark(button)));

onClick(tree, "dd summary", (summary, event) => {
  event.preventDefault();
  const above = sameAbove(summary.parentElement);
  if (above) above.firstElementChild.focus();
  else toggle("open", placeOf(summary.parentElement), { replace: true });
});

onClick(tree, ".mark", (button) => {
  const { mode } = button.dataset;
  const next = { "": "required", required: "optional" }[mode];
  const others = state().getAll("mark").filter((mark) => mark !== fieldMark(button, mode));
  // "More like this" means of the same class, until the user lets that go.
  const kind = find(':scope > ul > li > .node > dl > dd[data-link$="22-rdf-syntax-ns#type"] > ul > li > .extras > .hold', tree);
  if (kind && !state().has("mark")) others.push(valueMark(kind));
  change({ mark: [...others, next ? fieldMark(button, next) : null] });
});

onClick(tree, ".rest", async (button) => {
  const { offset, rest } = button.dataset;
  const parameters = { term: termOf(button), link: linksTo(button).at(-1), offset, total: Number(offset) + Number(rest) };
  button.disabled = true;
  try {
    const item = button.parentElement;
    item.insertAdjacentHTML("afterend", (await ask("values", parameters)).html);
    item.nextElementSibling?.querySelector("summary, button")?.focus();
    item.remove();
    decorate();
  } catch (error) {
    button.disabled = false;
    report(error);
  }
});

onClick(find("#find"), "button", ({ dataset }) => {
  change({ view: dataset.view, "plot.kind": dataset.kind ?? null, page: null });
  find("#results").scrollIntoView();
  find("[role=tab][aria-selected=true]").focus({ preventScroll: true });
});
find("#clear").onclick = () => change({ mark: null, view: null });
