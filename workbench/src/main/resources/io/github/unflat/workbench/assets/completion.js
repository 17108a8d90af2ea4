// Completes the query's variables and the data's classes and properties, as they are typed.
import { ask } from "./server.js";

const MOST = 50;
const VARIABLES = /[?$][\p{L}\d_]+/gu;
const TYPED = /(?:[?$][\p{L}\d_]*|[\p{L}\d_-]*:[\p{L}\d_-]*)$/u;
const LOCAL_NAME = /^[\p{L}\d_][\p{L}\d_-]*$/u;
let vocabulary;

/** The prefixed names that the data has under a prefix. A declaration in the query wins. */
async function names(prefix, query) {
  vocabulary ??= ask("vocabulary", {}).catch(() => (vocabulary = null));
  const { prefixes, terms } = (await vocabulary) ?? { prefixes: {}, terms: [] };
  const declared = [...query.matchAll(/PREFIX\s+([^\s:]*):\s*<([^>]*)>/gi)].findLast((found) => found[1] === prefix);
  const namespace = declared?.[2] ?? prefixes[prefix];
  if (typeof namespace !== "string") return [];
  return terms
    .filter((iri) => iri.startsWith(namespace) && LOCAL_NAME.test(iri.slice(namespace.length)))
    .map((iri) => `${prefix}:${iri.slice(namespace.length)}`);
}

async function candidates(editor) {
  const to = editor.getCursor();
  const line = editor.getLine(to.line);
  const typed = TYPED.exec(line.slice(0, to.ch))?.[0];
  const inText = /string|comment/.test(editor.getTokenTypeAt(to)) || /<[^\s>]*$|PREFIX\s+\S*$/i.test(line.slice(0, to.ch));
  if (!typed || inText || /^[\p{L}\d_]/u.test(line.slice(to.ch))) return null;
  const from = { line: to.line, ch: to.ch - typed.length };
  const others = editor.getRange({ line: 0, ch: 0 }, from) + " " + editor.getRange(to, { line: editor.lineCount(), ch: 0 });
  const stem = typed.includes(":") ? typed.indexOf(":") + 1 : 1;
  const all = typed.includes(":") ? await names(typed.slice(0, stem - 1), others) : [...new Set(others.match(VARIABLES))];
  const place = (name) => name.slice(stem).toLowerCase().indexOf(typed.slice(stem).toLowerCase());
  const list = all.filter((name) => place(name) >= 0).sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)) || a.length - b.length);
  return list.length === 1 && list[0] === typed ? null : { list: list.slice(0, MOST), from, to };
}

export function completeIn(editor) {
  function show() {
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
    editor.showHint({ hint: candidates, completeSingle: false, closeCharacters: /[\s(){}[\];,]/, customKeys });
  }
  editor.on("inputRead", (_, change) => change.origin === "+input" && !editor.state.completionActive && show());
  editor.addKeyMap({ "Ctrl-Space": show });
}
