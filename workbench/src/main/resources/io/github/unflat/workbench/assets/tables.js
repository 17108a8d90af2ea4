// Sorting, filtering, hiding and renaming. A page holds only some of a table's rows, so each
// wish goes into the address, and the server applies it to all of them.
import { change, state } from "./address.js";
import { element, find, findAll } from "./dom.js";

const tools = find("#table-tools");
const filter = find("#filter");
const columnList = find("#columns .list");
const ARROWS = { ascending: "↑", descending: "↓" };

/** `tabular` views have options for all this. The tables of the others are arranged by number. */
let shown = { view: "", tabular: false, tables: [] };
let lastTouched = null;
let pause;

const key = (option, table) => (shown.tabular ? `${shown.view}.${option}` : `${shown.view}-${table}.${option}`);
const given = (option, table) => state().getAll(key(option, table));
const commit = (option, table, values, options) => change({ [key(option, table)]: values, page: null }, options);
const nameOf = (column) => (shown.tabular ? column.name : column.path);
const levelOf = (column) => column?.path.replace(/\d+$/, "");
const unquoted = (term) => term.replace(/^"(.*)"$/, "$1");

/** Spaces part the terms, except in double quotes and around a comparison's sign. */
const termsOf = (text) => text.replace(/("[^"]*")|\s*(<=|>=|[=<>])\s*/g, "$1$2").match(/(?:"[^"]*"|[^\s"])+/g) ?? [];
const textOf = (terms) => terms.map((term) => (/^[^"]*\s[^"]*$/.test(term) ? term.replace(/^(\w+ *[=<>]=? *)?(.*)$/, '$1"$2"') : term)).join(" ");

function directionOf(column, table) {
  const sorts = given("sort", table);
  if (sorts.includes(`${nameOf(column)}:desc`)) return "descending";
  return sorts.includes(nameOf(column)) || sorts.includes(`${nameOf(column)}:asc`) ? "ascending" : null;
}

/** Goes from ascending to descending to unsorted. The sorts of other lists stay. */
function sortBy(column, table) {
  const { columns } = shown.tables[table];
  const sorted = (sort) => columns.find((other) => nameOf(other) === sort.replace(/:(asc|desc)$/, ""));
  const others = given("sort", table).filter((sort) => sorted(sort) && levelOf(sorted(sort)) !== levelOf(column));
  const next = { null: nameOf(column), ascending: `${nameOf(column)}:desc` }[directionOf(column, table)];
  commit("sort", table, [...others, next ?? null]);
}

const numberOf = (block) => Number(/\bt(\d+)\b/.exec(block.className)[1]);
const columnAt = (block, heading) => shown.tables[numberOf(block)].columns.find(({ path }) => path === heading.dataset.path);

/** What the script of a view's table calls, in place of sorting and filtering its own rows. */
export const tableHost = {
  words: (block) => given("filter", numberOf(block)).filter((term) => !shown.tabular || !/^\w+ *[=<>]/.test(term)).map(unquoted),

  sort(block, heading) {
    lastTouched = { table: numberOf(block), part: `th[data-path="${heading.dataset.path}"] button` };
    sortBy(columnAt(block, heading), numberOf(block));
  },

  adopt(block) {
    const table = numberOf(block);
    findAll("th[data-path]", block).forEach((heading) => (heading.ariaSort = directionOf(columnAt(block, heading), table)));
    const own = find(".tools input", block);
    own?.remove();
    if (shown.tabular || (!own && given("filter", table).length === 0)) return;
    const box = element("input", { type: "search", placeholder: "Filter rows ↵", ariaLabel: "Filter rows", value: textOf(given("filter", table)) });
    box.onchange = () => {
      lastTouched = { table, part: ".tools input" };
      commit("filter", table, termsOf(box.value).map(unquoted));
    };
    box.oninput = () => box.value === "" && box.onchange();
    if (!find(".tools", block)) find(".bar", block).append(element("div", { className: "tools" }));
    find(".tools", block).append(box);
  },
};

/** A new frame shows the table that was just sorted or filtered, with the focus where it was. */
export function returnToTable(page) {
  const block = lastTouched && find(`.table.t${lastTouched.table}`, page);
  if (block) {
    const panel = block.closest(".panel");
    if (panel) find(`.tab-strip [aria-controls="${panel.id}"]`, page)?.click();
    find(lastTouched.part, block)?.focus();
  }
  lastTouched = null;
}

function columnRow(column) {
  const { name } = column;
  const headings = given("heading").filter((heading) => !heading.startsWith(`${name}=`));
  const typed = given("heading").findLast((heading) => heading.startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
  const box = element("input", { type: "checkbox", checked: !given("hide").includes(name), ariaLabel: `Show ${column.heading}` });
  box.onchange = () => commit("hide", 0, box.checked ? given("hide").filter((other) => other !== name) : [...given("hide"), name]);
  const heading = element("input", { type: "text", value: typed, placeholder: column.heading, ariaLabel: `Heading of ${name}` });
  heading.onchange = () => commit("heading", 0, [...headings, heading.value.trim() && `${name}=${heading.value.trim()}`]);
  const sort = element("button", { type: "button", disabled: !box.checked, title: `Sort by ${column.heading}` }, `Sort ${ARROWS[directionOf(column, 0)] ?? ""}`);
  sort.onclick = () => sortBy(column, 0);
  const row = element("li", { className: column.path.includes(".") ? "inner" : "" }, box, heading, sort);
  row.dataset.column = name;
  return row;
}

function fillColumns() {
  const all = shown.tables[0]?.columns ?? [];
  // The only column of a list has no heading of its own.
  const inSight = all.filter((column) => !column.path.includes(".") || column.list || all.filter((other) => levelOf(other) === levelOf(column)).length > 1);
  const hidden = given("hide").filter((name) => !inSight.some((column) => column.name === name));
  const focused = columnList.contains(document.activeElement) ? document.activeElement : null;
  const place = focused && [focused.parentElement.dataset.column, [...focused.parentElement.children].indexOf(focused)];
  columnList.replaceChildren(...[...inSight, ...hidden.map((name) => ({ name, heading: name, path: "" }))].map(columnRow));
  if (place) [...columnList.children].find((row) => row.dataset.column === place[0])?.children[place[1]].focus();
  find("#columns").classList.toggle("set", ["sort", "hide", "heading"].some((option) => given(option).length > 0));
}

/** Shows the tools for a view, given the server's answer. They stay after a failure, to mend it. */
export function showTableTools(tab, { tables = [], options }) {
  shown = { view: tab.dataset.view, tabular: tab.dataset.tabular === "true", tables };
  tools.hidden = !shown.tabular;
  if (!shown.tabular) return;
  if (document.activeElement !== filter || !pause) syncFilter();
  fillColumns();
  const stale = ["sort", "hide", "heading"].filter((option) => options && given(option).filter(Boolean).length > (options[option] ?? []).length);
  if (stale.length > 0) change(Object.fromEntries(stale.map((option) => [key(option), options[option] ?? null])), { replace: true });
}

function syncFilter() {
  if (String(termsOf(filter.value)) !== String(given("filter"))) filter.value = textOf(given("filter"));
}

function commitFilter() {
  clearTimeout(pause);
  pause = null;
  const terms = termsOf(filter.value);
  // Typing on makes no further step in the history.
  if (String(terms) !== String(given("filter"))) commit("filter", 0, terms, { replace: terms.length > 0 && given("filter").length > 0 });
}

filter.oninput = () => {
  clearTimeout(pause);
  const unfinished = /[=<>]\s*$/.test(filter.value) || filter.value.split('"').length % 2 === 0;
  pause = setTimeout(() => unfinished || commitFilter(), 350);
};
filter.onchange = commitFilter;
find("#columns .reset").onclick = () => change({ [key("sort")]: null, [key("hide")]: null, [key("heading")]: null, page: null });
