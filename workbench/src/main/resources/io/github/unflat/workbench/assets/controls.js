// The options of the views: from the address into the forms, and back.
import { change, state } from "./address.js";
import { element, find, findAll } from "./dom.js";

const commit = (name, value) => change({ [name]: value, page: null });

/** Shows the options in the address, for a result with these variables. */
export function fillControls(form, variables) {
  const given = state();
  for (const select of findAll(".variable", form)) {
    select.replaceChildren(new Option("auto", ""), ...variables.map((name) => new Option(`?${name}`, name)));
  }
  for (const field of findAll("[name]", form)) {
    if (field.type === "checkbox") field.checked = given.get(field.name) === "true";
    else field.value = field.type === "textarea" ? given.getAll(field.name).join("\n") : (given.get(field.name) ?? "");
  }
  for (const share of findAll(".share", form)) {
    const { value } = find("[name]", share);
    find("[type=range]", share).value = value.endsWith("%") ? parseFloat(value) : 0;
  }
  findAll(".order", form).forEach((order) => fillOrder(order, variables));
  const menu = find(".menu", form);
  menu?.classList.toggle("set", findAll("[name]", menu).some((field) => given.has(field.name)));
}

function fillOrder(control, variables) {
  const field = find("[name]", control);
  const chips = find(".chips", control);
  const order = [...new Set([...field.value.split(",").filter((name) => variables.includes(name)), ...variables])];
  const focused = chips.contains(document.activeElement) && document.activeElement.textContent;

  function move(name, to) {
    if (!order.includes(name) || to < 0 || to >= order.length || order[to] === name) return;
    commit(field.name, order.filter((other) => other !== name).toSpliced(to, 0, name).join(","));
  }

  chips.replaceChildren(
    ...order.map((name, index) => {
      const chip = element("button", { type: "button", draggable: true }, name);
      chip.onclick = () => move(name, 0);
      chip.onkeydown = (event) => move(name, index + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0));
      chip.ondragstart = (event) => event.dataTransfer.setData("text/plain", name);
      chip.ondragover = (event) => event.preventDefault();
      chip.ondrop = (event) => {
        event.preventDefault();
        move(event.dataTransfer.getData("text/plain"), index);
      };
      return chip;
    }),
  );
  chips.children[order.indexOf(focused)]?.focus();
}

/** The options that name a variable which a query does not have, as changes that remove them. */
export function staleOptions(query) {
  const known = new Set(query.match(/(?<=[?$])[\p{L}\p{N}_]+/gu));
  const stale = findAll(".variable, .order [name]").filter(({ name }) =>
    state().getAll(name).flatMap((value) => value.split(",")).some((variable) => !known.has(variable)),
  );
  return Object.fromEntries(stale.map(({ name }) => [name, null]));
}

for (const form of findAll(".controls")) {
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = ({ target }) => {
    if (target.type === "range") find("[name]", target.closest(".share")).value = target.value === "0" ? "" : `${target.value}%`;
  };
  form.onchange = ({ target }) => {
    const field = target.name ? target : find("[name]", target.closest(".share"));
    commit(field.name, field.type === "checkbox" ? (field.checked ? "true" : null) : field.value.trim().split("\n"));
  };
}
