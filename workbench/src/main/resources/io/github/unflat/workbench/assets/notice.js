// A message that is about no one part of the page.
import { find } from "./dom.js";

const notice = find("#notice");
let timer;

/** Shows a message until it is closed; a `brief` one goes by itself. No message hides the last. */
export function notify(message, { brief = false } = {}) {
  clearTimeout(timer);
  find("span", notice).textContent = message ?? "";
  notice.hidden = !message;
  if (brief) timer = setTimeout(() => notify(null), 4000);
}

find("button", notice).onclick = () => notify(null);
