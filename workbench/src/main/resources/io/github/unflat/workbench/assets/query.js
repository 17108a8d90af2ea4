// The Query page: an editor, examples, and saved results.
import { change, go, onState, state } from "./address.js";
import { completeIn } from "./completion.js";
import { element, find } from "./dom.js";
import { fail, showResults, startingOptions } from "./results.js";
import { post } from "./server.js";

const settings = find("main").dataset;
const examples = find("#examples");
// The mode knows standard SPARQL only.
const extensions = { token: (text) => (text.match(/VIEW(?=\s+BY\b)/i) ? "keyword" : (text.match(/[?$:]?\w+/) || text.next()) && null) };
const editor = CodeMirror.fromTextArea(find("#editor"), {
  mode: "sparql",
  theme: "unflat",
  lineNumbers: true,
  lineWrapping: true,
  matchBrackets: true,
  viewportMargin: 200,
  screenReaderLabel: "SPARQL query",
  // Tab moves on, so that the keyboard is never trapped here.
  extraKeys: { "Ctrl-Enter": run, "Cmd-Enter": run, Tab: false, "Shift-Tab": false },
});
let marks = [];
let shownText = null;
let fresh = false;

function run() {
  fresh = true;
  editor.closeHint();
  if (editor.getValue().trim() === "") fail("The query is empty. Write one, or choose an example.");
  else change({ ...(state().size === 0 && startingOptions), query: editor.getValue(), upload: null, name: null, page: null });
}

function clearMarks() {
  marks.forEach((mark) => mark.clear());
  marks = [];
}

function markFault({ line, column, message }) {
  const from = editor.clipPos({ line: line - 1, ch: Math.max(0, column - 1) });
  const word = /^\S+/.exec(editor.getLine(from.line).slice(from.ch));
  const range = word ? [from, { line: from.line, ch: from.ch + word[0].length }] : [{ line: from.line, ch: from.ch - 1 }, from];
  const note = element("p", { className: "fault", role: "alert" }, message.replace(/^query:[\d:]+ /, ""));
  marks = [editor.markText(...range, { className: "mistake" }), editor.addLineWidget(from.line, note)];
  editor.scrollIntoView(from, 60);
  find("#results").hidden = true;
}

async function open(file) {
  if (file.size > Number(settings.uploadLimit)) {
    fail(`${file.name} is larger than the limit of ${settings.uploadLimit / 2 ** 20} MB. Start the server with a higher --max-upload, or use the command line.`);
  } else if (/\.(rq|sparql)$/i.test(file.name)) {
    go(new URLSearchParams({ query: await file.text(), ...startingOptions }));
  } else {
    try {
      const { upload } = await (await post(`upload?name=${encodeURIComponent(file.name)}`, file)).json();
      go(new URLSearchParams({ upload, name: file.name, ...startingOptions }));
    } catch (error) {
      fail(error.message);
    }
  }
}

function choose(example) {
  shownText = null;
  go(new URLSearchParams({ query: example.value, ...(example.dataset.view && { view: example.dataset.view }), ...startingOptions }));
}

onState(async (given) => {
  const upload = given.get("upload") ?? (given.has("query") ? "" : settings.given);
  const query = given.get("query") ?? examples.options[1].value;
  // A change of tab must not undo what has been typed since.
  if (query !== shownText && query !== editor.getValue()) editor.setValue(query);
  shownText = query;
  find("#saved").hidden = !upload;
  find("#saved b").textContent = given.get("name") ?? "the file that the server was started with";
  clearMarks();
  const options = { fresh };
  fresh = false;
  const fault = await showResults(upload ? { upload } : { query }, options);
  if (fault?.line > 0 && !upload && editor.getValue() === query) markFault(fault);
});

editor.addOverlay(extensions);
completeIn(editor);
editor.on("change", clearMarks);
editor.setOption("dragDrop", false);
find("#run").onclick = run;
find("#open").onclick = () => find("#file").click();
find("#file").onchange = ({ target }) => open(target.files[0]).finally(() => (target.value = ""));
examples.onchange = () => examples.value && choose(examples.selectedOptions[0]);
examples.onblur = () => (examples.selectedIndex = 0);

const carriesFiles = (event) => event.dataTransfer?.types.includes("Files");
const dropping = (on) => document.body.classList.toggle("dropping", on);
addEventListener("dragenter", (event) => carriesFiles(event) && dropping(true));
addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
addEventListener("dragleave", (event) => event.relatedTarget === null && dropping(false));
addEventListener("drop", (event) => {
  dropping(false);
  if (!carriesFiles(event)) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
