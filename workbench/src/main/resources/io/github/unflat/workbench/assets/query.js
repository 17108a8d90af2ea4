// The Query page: an editor, examples, and saved results.
import { change, go, onState, state } from "./address.js";
import { completeIn } from "./completion.js";
import { element, find } from "./dom.js";
import { keepDraft, keepQuery, shelveDraft, textForAddress } from "./drafts.js";
import { fail, showResults, startingOptions } from "./results.js";
import { post } from "./server.js";
import { onOtherFile, openFiles } from "./sources.js";

const settings = find(".masthead").dataset;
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
  if (editor.getValue().trim() === "") return fail("The query is empty. Write one, or choose an example.");
  keepQuery(editor.getValue());
  change({ ...(!state().get("query") && !state().has("view") && startingOptions), query: editor.getValue(), upload: null, name: null, page: null });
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
    keepQuery(editor.getValue());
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
  shelveDraft();
  editor.setValue(example.value);
  go(new URLSearchParams({ query: example.value, ...(example.dataset.view && { view: example.dataset.view }), ...startingOptions }));
}

onState(async (given) => {
  const upload = given.get("upload") ?? (given.has("query") ? "" : settings.given);
  const query = given.get("query") ?? (upload ? "" : examples.options[1].value);
  // A change of tab must not undo what has been typed since.
  const text = textForAddress(query);
  find("#writing").hidden = Boolean(upload);
  if (text !== null && text !== editor.getValue()) editor.setValue(text);
  if (text !== null) editor.refresh();
  if (text === "" && !upload) editor.focus();
  shownText = query;
  find("#saved").hidden = !upload;
  find("#saved b").textContent = given.get("name") ?? settings.givenName;
  const source = find("p.source");
  if (source) source.textContent = upload ? find("#saved b").textContent : settings.sourceName;
  find("#run").hidden = Boolean(upload);
  clearMarks();
  const options = { fresh };
  fresh = false;
  const fault = await showResults(upload ? { upload, name: find("#saved b").textContent } : query ? { query } : null, options);
  if (fault?.line > 0 && !upload && editor.getValue() === query) markFault(fault);
});

editor.addOverlay(extensions);
completeIn(editor);
editor.on("change", clearMarks);
editor.on("change", (_, { origin }) => origin === "setValue" || keepDraft(editor.getValue(), shownText));
onOtherFile(open);
editor.setOption("dragDrop", false);
find("#run").onclick = run;
find("#open").onclick = () => find("#file").click();
find("#file").onchange = ({ target }) => openFiles([...target.files]).finally(() => (target.value = ""));
examples.onchange = () => examples.value && choose(examples.selectedOptions[0]);
examples.onblur = () => (examples.selectedIndex = 0);
