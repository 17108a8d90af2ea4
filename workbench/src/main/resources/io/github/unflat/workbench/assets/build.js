// The Build page. The address holds the step file, and the steps that were undone.
import { change, go, link, onState, state } from "./address.js";
import { find, findAll, onClick, save, tell } from "./dom.js";
import { showResults } from "./results.js";
import { ask, isCancellation, latestOnly } from "./server.js";

const search = find("#search");
const suggestions = find("#suggestions");
const naming = find("#naming");
const nextQuestion = latestOnly();
const nextSuggestions = latestOnly();
const nextStep = latestOnly();
let question = { steps: null };
let mode = "";
let pause;

const steps = () => state().get("steps") ?? "";
const report = (error) => isCancellation(error) || tell(find("#trouble"), error.message);

/** Shows the question in the address. If its steps do not fit, Undo drops the last line. */
async function showQuestion(text) {
  question = { steps: text, undone: text.replace(/[^\n]*\n?$/, ""), sparql: "" };
  search.value = "";
  mode = "";
  naming.hidden = true;
  find("#rename").hidden = false;
  tell(find("#trouble"), null);
  showSuggestions();
  find("#question").ariaBusy = "true";
  try {
    const { html, ...facts } = await ask("question", { steps: text }, nextQuestion());
    Object.assign(question, facts);
    const hadFocus = find("#question").contains(document.activeElement);
    find("#question").innerHTML = html;
    if (hadFocus) find("#question .focused")?.focus();
  } catch (error) {
    if (isCancellation(error)) return;
    find("#question").replaceChildren();
    report(error);
  }
  find("#question").ariaBusy = "false";
  findAll("#sparql, #save").forEach((exit) => (exit.hidden = !question.sparql));
  find("#sparql").href = link("./", { query: question.sparql });
  showAnswer();
}

const showAnswer = () => showResults(question.sparql ? { steps: question.steps } : null, { usual: question.view, sparql: question.sparql });

async function showSuggestions() {
  clearTimeout(pause);
  suggestions.ariaBusy = "true";
  let edits = [];
  try {
    const answer = await ask("suggestions", { steps: steps(), search: search.value }, nextSuggestions());
    const hadFocus = suggestions.contains(document.activeElement);
    suggestions.innerHTML = answer.html;
    edits = answer.edits;
    if (hadFocus) suggestions.querySelector(".offer, input")?.focus({ preventScroll: true });
    showMode();
  } catch (error) {
    if (isCancellation(error)) return;
    suggestions.replaceChildren();
    report(error);
  }
  suggestions.ariaBusy = "false";
  if (search.value !== "") return;
  find("#remove").disabled = !edits.includes("remove");
  find("#rename").disabled = !edits.some((step) => step.startsWith("name "));
}

/** Of classes and properties, shows those that join the question in the chosen way. */
function showMode() {
  const panel = find(".panel", suggestions);
  const shelves = findAll(".shelf", panel);
  if (!shelves.some((shelf) => shelf.dataset.shelf === mode)) mode = (search.value && shelves[0]?.dataset.shelf) || "And";
  panel.classList.toggle("bare", !shelves.some((shelf) => shelf.dataset.shelf === mode));
  shelves.forEach((shelf) => (shelf.hidden = shelf.dataset.shelf !== mode));
  findAll("[data-mode]", panel).forEach((button) => (button.ariaPressed = String(button.dataset.mode === mode)));
}

async function take(step) {
  // What is on show was suggested for an earlier question.
  if (suggestions.ariaBusy === "true" && !step.step.startsWith("focus ")) return;
  suggestions.ariaBusy = "true";
  try {
    const answer = await ask("step", { steps: steps(), ...step }, nextStep());
    change({ steps: answer.steps, redo: null, page: null });
  } catch (error) {
    if (!isCancellation(error)) suggestions.ariaBusy = "false";
    report(error);
  }
}

function undo() {
  if (steps() === "") return;
  const dropped = steps().startsWith(question.undone) ? steps().slice(question.undone.length) : steps().replace(/^[^]*\n(?=.)/, "");
  change({ steps: question.undone, redo: [dropped, ...state().getAll("redo")], page: null });
}

function redo() {
  const [next, ...later] = state().getAll("redo");
  if (next) change({ steps: steps() + next, redo: later, page: null });
}

onState((given) => {
  find("#undo").disabled = steps() === "";
  find("#restart").hidden = steps() === "";
  find("#redo").disabled = !given.has("redo");
  if (steps() === question.steps) showAnswer();
  else showQuestion(steps());
});

onClick(find("#question"), "[data-step]", ({ dataset, ariaCurrent }) => ariaCurrent || take({ step: dataset.step }));
find("#question").onkeydown = (event) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  event.target.click();
};

onClick(suggestions, ".offer", ({ dataset }) => take({ step: dataset.step }));
onClick(suggestions, "[data-mode]", ({ dataset }) => {
  mode = dataset.mode;
  showMode();
});
suggestions.onsubmit = (event) => {
  event.preventDefault();
  take({ ...event.target.dataset, typed: event.target.elements.typed.value });
};

// A list may hold hundreds of steps, so the arrow keys move within and between lists.
find("#next").onkeydown = (event) => {
  const stops = (root) => findAll(".offer, .shelf input", root).filter((stop) => stop.checkVisibility());
  const panels = findAll(".panel:not(.bare)", suggestions);
  const panel = event.target.closest(".panel");
  let next;
  if (event.target === search) {
    if (event.key === "Enter" && suggestions.ariaBusy === "false") stops(suggestions)[0]?.click();
    if (event.key === "ArrowDown") next = stops(suggestions)[0];
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    const index = stops(panel).indexOf(event.target) + (event.key === "ArrowDown" ? 1 : -1);
    next = index < 0 ? search : stops(panel)[index];
  } else if (event.target.matches(".offer") && (event.key === "ArrowLeft" || event.key === "ArrowRight")) {
    next = stops(panels.at((panels.indexOf(panel) + (event.key === "ArrowRight" ? 1 : -1)) % panels.length))[0];
  }
  if (!next) return;
  event.preventDefault();
  next.focus();
};
// Only the first and the current step of a list are stops for the Tab key.
const rove = () => findAll(".offer", suggestions).forEach((offer) => (offer.tabIndex = offer.matches("h3 + *, :focus") ? 0 : -1));
suggestions.addEventListener("focusin", rove);

search.oninput = () => {
  clearTimeout(pause);
  nextSuggestions();
  suggestions.ariaBusy = "true";
  pause = setTimeout(showSuggestions, 150);
};

find("#restart").href = link("build");
find("#undo").onclick = undo;
find("#redo").onclick = redo;
find("#remove").onclick = () => take({ step: "remove" });
find("#rename").onclick = () => {
  find("#rename").hidden = true;
  naming.hidden = false;
  naming.elements.typed.value = question.column ?? "";
  naming.elements.typed.select();
  naming.elements.typed.focus();
};
naming.onsubmit = (event) => {
  event.preventDefault();
  search.focus();
  take({ step: "name column", type: "TEXT", typed: naming.elements.typed.value });
};
naming.onkeydown = (event) => {
  if (event.key !== "Escape") return;
  naming.hidden = true;
  find("#rename").hidden = false;
  find("#rename").focus();
};
find("#save").onclick = () => save(new Blob([steps()], { type: "text/plain" }), "question.steps");
find("#load").onclick = () => find("#file").click();
find("#file").onchange = async ({ target }) => {
  try {
    go(new URLSearchParams(await ask("step", { steps: await target.files[0].text() }, nextStep())));
  } catch (error) {
    report(error);
  }
  target.value = "";
};

addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || event.target.matches("input, textarea")) return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
});
