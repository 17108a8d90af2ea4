// Completes the query's variables and the data's classes and properties, as they are typed.
import { candidates } from "./candidates.js";
import { positionBetween } from "./position.js";
import { ask } from "./server.js";

const TYPED = /(?:[?$][\p{L}\d_]*|(?:\p{L}[\p{L}\d_-]*)?:(?:\.*[\p{L}\d_-])*|(?<![\p{L}\d_])\p{L}[\p{L}\d_]*)?$/u;
const NOTHING = { prefixes: {}, terms: [], classes: [], properties: [], propertiesAfter: {} };
let vocabulary;

async function hints(editor, asked) {
  vocabulary ??= ask("vocabulary", {}).catch(() => (vocabulary = null));
  const data = (await vocabulary) ?? NOTHING;
  const to = editor.getCursor();
  const line = editor.getLine(to.line);
  const [typed] = TYPED.exec(line.slice(0, to.ch));
  if (/^[\p{L}\d_]/u.test(line.slice(to.ch))) return null;
  const from = { line: to.line, ch: to.ch - typed.length };
  const before = editor.getRange({ line: 0, ch: 0 }, from);
  if (/<$/.test(before) && /^\p{L}/u.test(typed)) return null;
  const position = positionBetween(before, editor.getRange(to, { line: editor.lineCount(), ch: 0 }));
  const wantsName = /^(property|path|class|datatype)$/.test(position.slot) && /[ /|^]$/.test(before) && /^[\s}\])]*$/.test(line.slice(to.ch));
  if (!typed && !asked && !wantsName) return null;
  const list = candidates(typed, position, data);
  if (list.length === 1 && list[0] === typed) return null;
  const offered = { list, from, to };
  CodeMirror.on(offered, "select", (_, item) => (item.parentElement.ariaLabel = "Completions"));
  return offered;
}

export function completeIn(editor) {
  function show(asked) {
    // Enter starts a new line, unless a name was chosen with the arrow keys.
    let chosen = false;
    const move = (step) => (_, menu) => {
      chosen = true;
      menu.moveFocus(step);
    };
    const customKeys = {
      Up: move(-1),
      Down: move(1),
      Tab: (_, menu) => menu.pick(),
      Enter: (_, menu) => (chosen ? menu.pick() : CodeMirror.Pass),
      Esc: (_, menu) => menu.close(),
    };
    editor.showHint({ hint: () => hints(editor, asked), container: editor.getWrapperElement().closest("main"), completeSingle: false, closeCharacters: /[{}]/, customKeys });
  }
  editor.on("inputRead", (_, change) => change.origin === "+input" && (!editor.state.completionActive || /\s/.test(change.text[0])) && show(false));
  editor.addKeyMap({ "Ctrl-Space": () => show(true) });
}
