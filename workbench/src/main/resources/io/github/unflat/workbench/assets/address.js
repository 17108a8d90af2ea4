// The address is the only state of a page, so that back, reload and a shared link all work.

const listeners = [];

export const state = () => new URLSearchParams(location.search);

/** The source that this page asks; empty for the one that the server was started with. */
export const sourceId = () => state().get("source") ?? "";

const onSource = (parameters) => withChanges({ source: sourceId() }, new URLSearchParams(parameters));

/** The address of a page on the same source. */
export const link = (path, parameters) => `${path}?${onSource(parameters)}`.replace(/\?$/, "");

/** Calls the listener now, and whenever the address changes. */
export function onState(listener) {
  listeners.push(listener);
  listener(state());
}

/** The address with some parameters set. A list sets several values, and null or "" removes. */
export function withChanges(changes, base = state()) {
  for (const [name, values] of Object.entries(changes)) {
    base.delete(name);
    [values].flat().filter((value) => value !== null && value !== "").forEach((value) => base.append(name, value));
  }
  return base;
}

/** Moves to a state. One that only tidies the present one makes no step in the history. */
export function go(parameters, { replace = false } = {}) {
  const next = onSource(parameters);
  const same = next.toString() === state().toString();
  history[replace || same ? "replaceState" : "pushState"](null, "", next.size ? `?${next}` : location.pathname);
  listeners.forEach((listener) => listener(state()));
}

export const change = (changes, options) => go(withChanges(changes), options);

addEventListener("popstate", () => listeners.forEach((listener) => listener(state())));
