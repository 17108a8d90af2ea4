// The Report page: the sections that were collected, their order and titles, and the downloads.
import { withChanges } from "./address.js";
import { element, find, findAll, onClick, save, tell } from "./dom.js";
import { post } from "./server.js";
import { heldSource } from "./sources.js";
import { onWork, update, work } from "./work.js";

const list = find("#sections");
const title = find("#title");
const PAGES = { query: "./", build: "build", browse: "browse" };
let removed = null;
let drawn = null;

/** Some parameters of a section, on its data as the server holds that now. */
function onHeldSource(parameters, { sourceName }) {
  const request = new URLSearchParams(parameters);
  return withChanges({ source: heldSource(request.get("source") ?? "", sourceName) }, request);
}

function summary(section) {
  const request = new URLSearchParams(section.request);
  const options = [...request].filter(([name]) => name.includes(".")).map(([name, value]) => `${name.replace(/.*\./, "")}: ${value}`);
  return [`${request.get("view")} view of ${request.get("name") ?? section.sourceName}`, ...options].join(" · ");
}

const edit = (id, change) => update(({ report }) => change(report.sections, report.sections.findIndex((section) => section.id === id)));

function move(id, step, button) {
  edit(id, (sections, index) => sections.splice(index + step, 0, ...sections.splice(index, 1)));
  const item = [...list.children].find((other) => other.dataset.id === id);
  (find(`${button}:enabled`, item) ?? find("input", item)).focus();
}

function item(section, index, sections) {
  const { id } = section;
  const made = find("#section").content.firstElementChild.cloneNode(true);
  const request = new URLSearchParams(section.request);
  made.dataset.id = id;
  for (const field of findAll("[name]", made)) {
    field.value = section[field.name];
    field.oninput = () => edit(id, (kept, at) => (kept[at][field.name] = field.value));
  }
  find(".hint", made).textContent = summary(section);
  find("a", made).href = `${PAGES[section.page] ?? "./"}?${onHeldSource(section.address, section)}`;
  find("code", made).textContent = (request.get("steps")?.trim().replaceAll("\n", " · ") ?? request.get("query") ?? "").replace(/^\s*PREFIX\b[^>]*>/gim, "").trim();
  Object.assign(find(".up", made), { disabled: index === 0, onclick: () => move(id, -1, ".up") });
  Object.assign(find(".down", made), { disabled: index === sections.length - 1, onclick: () => move(id, 1, ".down") });
  find(".remove", made).onclick = () => edit(id, (kept, at) => (removed = { at, section: kept.splice(at, 1)[0] }));
  return made;
}

async function download({ dataset }) {
  const { report } = work();
  const sections = report.sections.map((section) => {
    const request = onHeldSource(section.request, section);
    request.set("heading", section.heading);
    request.set("text", section.text);
    return ["section", request.toString()];
  });
  const status = (text) => (find("#writing").textContent = text);
  tell(find("#trouble"), null);
  status("Writing…");
  try {
    const request = new URLSearchParams([["title", report.title], ["format", dataset.format], ...sections]);
    const response = await post("report", request, undefined, (text) => text && status(text));
    const name = (report.title.trim() || "report").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
    save(await response.blob(), `${name}.${dataset.extension}`);
  } catch (error) {
    tell(find("#trouble"), error.message);
  }
  status("");
}

onWork(({ report }) => {
  if (document.activeElement !== title) title.value = report.title;
  find("#nothing").hidden = report.sections.length > 0;
  findAll("[data-format]").forEach((button) => (button.disabled = report.sections.length === 0));
  find("#removed").replaceChildren(...(removed ? [`Removed “${removed.section.heading}”. `, element("button", { type: "button", className: "quiet" }, "Undo")] : []));
  // Typing in a section must not redraw it.
  const order = String(report.sections.map(({ id }) => id));
  if (order !== drawn || !list.contains(document.activeElement)) list.replaceChildren(...report.sections.map(item));
  drawn = order;
});

title.oninput = () => update(({ report }) => (report.title = title.value));
onClick(find("main"), "[data-format]", download);
onClick(find("#removed"), "button", () => {
  const { at, section } = removed;
  removed = null;
  update(({ report }) => report.sections.splice(at, 0, section));
});
