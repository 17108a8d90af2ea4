// Requests to the server, which stops the work of one that is cancelled.

import { sourceId } from "./address.js";

/** A failure, with the server's message and, for a query, its place. */
export class Fault extends Error {}

export const isCancellation = (error) => error.name === "AbortError";

/** Posts a form or a file, and returns the response. `onProgress` hears how far long work has come. */
export async function post(path, body, signal, onProgress) {
  const job = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const cancel = () => navigator.sendBeacon(`api/cancel?job=${job}`);
  let waiting = true;
  const poll = () => ask("progress", { job }).then(({ text }) => waiting && onProgress(text), () => {});
  const polling = onProgress && setInterval(poll, 800);
  signal?.addEventListener("abort", cancel);
  addEventListener("pagehide", cancel);
  try {
    const source = sourceId() && `${path.includes("?") ? "&" : "?"}${new URLSearchParams({ source: sourceId() })}`;
    const response = await fetch(`api/${path}${source}`, { method: "POST", headers: { "X-Job": job }, body, signal });
    if (!response.ok) throw new Fault((await response.text()).trim());
    if (response.headers.has("X-Unflat-Error")) {
      const { error, ...place } = await response.json();
      throw Object.assign(new Fault(error), place);
    }
    return response;
  } catch (error) {
    throw error instanceof TypeError ? new Fault("The server does not answer. Is it still running?") : error;
  } finally {
    waiting = false;
    clearInterval(polling);
    signal?.removeEventListener("abort", cancel);
    removeEventListener("pagehide", cancel);
  }
}

export const ask = async (path, parameters, ...rest) => (await post(path, new URLSearchParams(parameters), ...rest)).json();

/** A line of requests in which each cancels the one before. */
export function latestOnly() {
  let controller;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
