// Reads an unfinished query far enough to tell what may come next. It never refuses any text.

const TOKEN = new RegExp(
  [
    /(?<comment>#.*)/u,
    /(?<string>"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?!"")(?:\\.|[^"\\\n])*"|'(?!'')(?:\\.|[^'\\\n])*')/u,
    /(?<unclosed>(?:"""|''')[^]*|["'].*|<[\p{L}][^\s<>"{}|^`]*$)/u,
    /(?<iri><[^\s<>"{}|^`]*>)/u,
    /(?<variable>[?$][\p{L}\d_]+)/u,
    /(?<language>@[\w-]*)/u,
    /(?<name>(?:[\p{L}_][\p{L}\d_.-]*)?:(?:\.*(?:[\p{L}\d_:%-]|\\.))*)/u,
    /(?<number>\d*\.?\d+(?:[eE][+-]?\d+)?)/u,
    /(?<word>[\p{L}_][\p{L}\d_]*)/u,
    /(?<sign>\^\^|\S)/u,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);
const TYPE = /^(a|rdf:type|<http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#type>)$/;

/** Each token has a `kind`, its `text`, and the offset of its `end`. */
function tokens(query) {
  return [...query.matchAll(TOKEN)].map((found) => ({
    kind: Object.keys(found.groups).find((kind) => found.groups[kind] !== undefined),
    text: found[0],
    end: found.index + found[0].length,
  }));
}

/**
 * Follows the tokens with one frame for each open bracket. A frame's `slot` says what it expects;
 * within triples it also has the `subject`, and the `path` that has been written after it.
 */
class Reading {
  frames = [{ slot: "start" }];
  /** For a subject, the classes that the query gives it and the properties that lead to it. */
  clues = new Map();
  prefixes = new Map();
  previous = "";
  blankNodes = 0;

  get frame() {
    return this.frames.at(-1);
  }

  take(token) {
    if (token.kind === "comment" || token.kind === "language") return;
    const isDatatype = this.previous === "^^" || token.text === "^^";
    this.previous = token.text;
    if (isDatatype) return;
    if (token.kind === "sign") this.sign(token.text);
    else if (token.kind === "word" && !/^(a|true|false)$/.test(token.text)) this.keyword(token.text.toUpperCase());
    else this.term(token.text);
  }

  keyword(word) {
    const { frame } = this;
    if (frame.slot === "expression" || frame.slot === "data") return;
    if (word === "SELECT") frame.slot = "projection";
    else if (word === "PREFIX") frame.slot = "prefix";
    else if (word === "VALUES") Object.assign(frame, { slot: "values", resumes: frame.slot === "modifier" ? "modifier" : "subject" });
    else if (/^(GROUP|ORDER|VIEW)$/.test(word)) frame.slot = "by";
    else if (/^(BY|HAVING)$/.test(word)) frame.slot = "key";
    else if (/^(LIMIT|OFFSET)$/.test(word)) frame.slot = "count";
    else if (/^(FILTER|BIND)$/.test(word)) frame.slot = "constraint";
    else if (/^(GRAPH|SERVICE)$/.test(word)) frame.slot = "graph";
  }

  term(text) {
    const { frame } = this;
    switch (frame.slot) {
      case "prefix":
        Object.assign(frame, { slot: "namespace", prefix: text.slice(0, -1) });
        break;
      case "namespace":
        this.prefixes.set(frame.prefix, text.slice(1, -1));
        frame.slot = "start";
        break;
      case "count":
        frame.slot = "modifier";
        break;
      case "subject":
        Object.assign(frame, { slot: "property", subject: text, path: [] });
        break;
      case "property":
        frame.path.push(text);
        frame.slot = "object";
        break;
      case "object":
        this.learn(text);
        frame.slot = "end";
        break;
    }
  }

  learn(object) {
    const { subject, path } = this.frame;
    const note = (about, clue) => this.clues.set(about, [...(this.clues.get(about) ?? []), clue]);
    if (TYPE.test(path[0])) note(subject, object);
    else if (path.at(-2) !== "^") note(object, path.at(-1));
  }

  sign(text) {
    const { frame } = this;
    const inTriple = /^(property|object|end)$/.test(frame.slot);
    if ("{[(".includes(text)) this.open(text);
    else if ("}])".includes(text)) this.close();
    else if (inTriple && text === ".") frame.slot = "subject";
    else if (inTriple && text === ";") Object.assign(frame, { slot: "property", path: [] });
    else if (inTriple && text === ",") frame.slot = "object";
    else if (inTriple && frame.slot !== "end" && "/|^!".includes(text)) {
      frame.path.push(text);
      frame.slot = "property";
    }
  }

  open(bracket) {
    const { frame } = this;
    if (bracket === "{") {
      const isData = frame.slot === "values";
      if (isData) frame.slot = frame.resumes;
      else if (/^(start|projection)$/.test(frame.slot)) frame.slot = "modifier";
      else if (!/^(expression|key|modifier)$/.test(frame.slot)) frame.slot = "subject";
      this.frames.push({ slot: isData ? "data" : "subject" });
    } else if (bracket === "[") {
      const subject = `[${this.blankNodes++}]`;
      this.term(subject);
      this.frames.push({ slot: "property", subject, path: [] });
    } else if (frame.slot === "property") {
      this.frames.push({ ...frame });
      frame.slot = "object";
    } else if (/^(subject|object|data|values)$/.test(frame.slot)) {
      this.term("()");
      this.frames.push({ slot: frame.slot === "values" ? "values" : "data" });
    } else {
      if (frame.slot === "constraint") frame.slot = "subject";
      this.frames.push({ slot: "expression" });
    }
  }

  close() {
    if (this.frames.length > 1) this.frames.pop();
  }
}

function read(some) {
  const reading = new Reading();
  some.forEach((token) => reading.take(token));
  return reading;
}

/**
 * What may stand between two texts: the `slot`, and `clues` to the property that is wanted, which
 * are the classes of its subject and the properties that lead there. Also gives the query's
 * `variables` and declared `prefixes`. Within a string, a comment or an IRI, the slot is "text".
 */
export function positionBetween(before, after) {
  const earlier = tokens(before);
  const all = [...earlier, ...tokens(after)];
  const { frame, previous } = read(earlier);
  const last = earlier.at(-1);
  let { slot } = frame;
  if (last?.end === before.length && /comment|unclosed|language/.test(last.kind)) slot = "text";
  else if (previous === "^^") slot = "datatype";
  else if (slot === "object" && TYPE.test(frame.path[0])) slot = "class";
  else if (slot === "property" && frame.path.length > 0) slot = "path";

  // The stand-in ends the unfinished triple, so that those after it are read rightly.
  const whole = read([...earlier, ...tokens(" ?_ ?_ "), ...all.slice(earlier.length)]);
  const step = frame.path?.at(-1);
  return {
    slot,
    clues: step === "/" ? [frame.path.at(-2)] : step === "^" ? [] : (whole.clues.get(frame.subject) ?? []),
    variables: [...new Set(all.filter(({ kind }) => kind === "variable").map(({ text }) => text))],
    prefixes: whole.prefixes,
  };
}
