// What the editor offers at a position in a query, the likeliest first.

const MOST = 50;
const LOCAL_NAME = /^[\p{L}\d_](?:[\p{L}\d_.-]*[\p{L}\d_-])?$/u;
const XSD = "http://www.w3.org/2001/XMLSchema#";
const DATATYPES = "integer decimal double boolean string date dateTime gYear time duration anyURI".split(" ").map((name) => XSD + name);
const CALLS = `COUNT SUM AVG MIN MAX SAMPLE GROUP_CONCAT STR LANG LANGMATCHES DATATYPE BOUND IF COALESCE CONTAINS STRSTARTS STRENDS
  STRLEN STRBEFORE STRAFTER SUBSTR CONCAT REGEX REPLACE UCASE LCASE ENCODE_FOR_URI YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ NOW
  ABS ROUND CEIL FLOOR RAND isIRI isBlank isLiteral isNumeric sameTerm IRI BNODE STRDT STRLANG UUID STRUUID MD5 SHA1 SHA256 SHA384 SHA512`
  .split(/\s+/)
  .map((name) => `${name}(`);
const PATTERNS = ["OPTIONAL", "FILTER", "BIND", "VALUES", "UNION", "MINUS", "GRAPH", "SERVICE"];
const MODIFIERS = ["ORDER BY", "GROUP BY", "LIMIT", "OFFSET", "HAVING", "VALUES", "VIEW BY"];

/** For each slot: its keywords, whether a variable fits, and which terms of the data do. */
const SLOTS = {
  start: { keywords: ["SELECT", "PREFIX", "BASE"] },
  projection: { keywords: ["DISTINCT", "WHERE", "FROM", "FROM NAMED", "REDUCED"], variables: true },
  subject: { keywords: [...PATTERNS, "SELECT"], variables: true, terms: "any" },
  property: { keywords: ["a"], variables: true, terms: "properties", late: PATTERNS },
  path: { keywords: ["a"], terms: "properties" },
  class: { variables: true, terms: "classes" },
  object: { keywords: ["true", "false"], variables: true, terms: "any" },
  end: { keywords: PATTERNS },
  constraint: { keywords: ["NOT EXISTS", "EXISTS", ...CALLS] },
  expression: { keywords: ["AS", "DISTINCT", ...CALLS, "IN", "NOT IN", "EXISTS", "NOT EXISTS", "SEPARATOR", "true", "false"], variables: true, terms: "any" },
  graph: { keywords: ["SILENT"], variables: true },
  values: { variables: true },
  data: { keywords: ["UNDEF"], variables: true, terms: "any" },
  datatype: { terms: "datatypes" },
  modifier: { keywords: MODIFIERS },
  by: { keywords: ["BY"] },
  key: { keywords: ["DESC(", "ASC(", ...MODIFIERS, ...CALLS], variables: true },
};

/** The items that hold what was typed: first those that begin with it, otherwise in their order. */
function matching(items, typed, textOf) {
  const place = (item) => textOf(item).toLowerCase().indexOf(typed.toLowerCase());
  return [...items.filter((item) => place(item) === 0), ...items.filter((item) => place(item) > 0)];
}

const beginning = (words, typed) => words.filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));

const localName = (iri) => /[^#/:]*$/.exec(iri)[0];

function shortened(iri, prefixes) {
  const fitting = prefixes.find(([, namespace]) => iri.startsWith(namespace) && LOCAL_NAME.test(iri.slice(namespace.length)));
  return fitting && `${fitting[0]}:${iri.slice(fitting[1].length)}`;
}

function expanded(term, prefixes) {
  if (term.startsWith("<")) return term.slice(1, -1);
  const fitting = prefixes.find(([prefix]) => term.startsWith(`${prefix}:`));
  return fitting && fitting[1] + term.slice(fitting[0].length + 1);
}

/** The IRIs of a kind. Properties that the data has on such a subject come first. */
function termsOf(kind, clues, data, prefixes) {
  if (kind === "datatypes") return DATATYPES;
  if (kind === "classes") return data.classes;
  if (kind === "any") return data.terms;
  const likely = new Set(clues.flatMap((clue) => data.propertiesAfter[expanded(clue, prefixes)] ?? []));
  return [...data.properties.filter((iri) => likely.has(iri)), ...data.properties.filter((iri) => !likely.has(iri))];
}

/** The texts that may replace `typed` at a position, given the vocabulary of the data. */
export function candidates(typed, { slot, clues, variables, prefixes: declared }, data) {
  // A declaration in the query wins over the data's prefix of that name.
  const prefixes = [...declared, ...Object.entries(data.prefixes).filter(([prefix]) => !declared.has(prefix))];
  if (slot === "prefix") {
    const undeclared = prefixes.slice(declared.size).map(([prefix, namespace]) => `${prefix}: <${namespace}>`);
    return beginning(undeclared, typed).slice(0, MOST);
  }
  const fits = SLOTS[slot] ?? {};
  const known = fits.variables ? variables : [];
  if (/^[?$]/.test(typed)) return matching(known, typed.slice(1), (name) => name.slice(1)).slice(0, MOST);

  const terms = fits.terms ? termsOf(fits.terms, clues, data, prefixes) : [];
  const colon = typed.indexOf(":");
  if (colon >= 0) {
    const prefix = prefixes.filter(([name]) => name === typed.slice(0, colon));
    const names = terms.map((iri) => shortened(iri, prefix)).filter(Boolean);
    return matching(names, typed.slice(colon + 1), (name) => name.slice(colon + 1)).slice(0, MOST);
  }
  // Where any term fits, a bare word is far more likely a keyword than the name of a class.
  const named = fits.terms === "any" ? [] : matching(terms, typed, localName).slice(0, MOST);
  return [
    ...beginning(fits.keywords ?? [], typed),
    ...named.map((iri) => shortened(iri, prefixes) ?? `<${iri}>`),
    ...(typed ? beginning(fits.late ?? [], typed) : known),
    ...(typed && fits.terms ? beginning(prefixes.map(([prefix]) => `${prefix}:`), typed) : []),
  ].slice(0, MOST);
}
