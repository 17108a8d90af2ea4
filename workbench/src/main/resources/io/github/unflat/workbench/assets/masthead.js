// The links between the pages, which lead back to where each was left, and every page's menus.
import { link, onState, sourceId, state } from "./address.js";
import { find, findAll } from "./dom.js";
import "./sources.js";
import { onWork, update } from "./work.js";

const here = find(".masthead").dataset.page;

onWork(({ places, report }) => {
  for (const anchor of findAll(".masthead nav a")) {
    const { page, path } = anchor.dataset;
    const left = new URLSearchParams(places[page] ?? "");
    anchor.href = link(path, page !== here && (left.get("source") ?? "") === sourceId() ? left : {});
  }
  find("#collected").textContent = report.sections.length || "";
});
find(".brand").href = link("./");

if (here !== "report") onState(() => update(({ places }) => (places[here] = state().toString())));

const closeMenus = (except) => findAll(".menu[open]").forEach((menu) => (menu.open = except.includes(menu)));
addEventListener("click", (event) => closeMenus(event.composedPath()));
addEventListener("blur", () => document.activeElement.matches("iframe") && closeMenus([]));
addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  find(".menu[open] > summary")?.focus();
  closeMenus([]);
});
