"use strict";
// What the scripts of all blocks share. The page is complete without any of them.

document.documentElement.classList.add("js");
document.documentElement.classList.toggle("framed", window.frameElement !== null);

/** Calls `enhance` for each element that matches, once the page is there. */
function onEach(selector, enhance) {
  addEventListener("DOMContentLoaded", () => document.querySelectorAll(selector).forEach((block) => enhance(block)));
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

const formatCount = (count) => count.toLocaleString("en");

/** Text as searches compare it: without case and accents. */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Calls `search` with the words typed, when typing pauses. */
function onSearch(input, search) {
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => search(searchable(input.value).split(/\s+/).filter(Boolean)), 120);
  });
}

function* textNodes(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) yield walker.currentNode;
}

/** Opens every fold that hides a node. */
function reveal(node) {
  for (let inner = node; inner.parentElement; inner = inner.parentElement) {
    if (inner.parentElement.matches("details") && inner.nodeName !== "SUMMARY") inner.parentElement.open = true;
  }
}

/** Marks and reveals the words in some text nodes, and unmarks all else. */
function highlight(nodes, words) {
  const ranges = [];
  for (const node of nodes) {
    const text = searchable(node.data);
    for (const word of words) {
      const at = text.indexOf(word);
      if (at < 0) continue;
      const aligned = text.length === node.length;
      const range = new Range();
      range.setStart(node, aligned ? at : 0);
      range.setEnd(node, aligned ? at + word.length : node.length);
      ranges.push(range);
      reveal(node);
    }
  }
  CSS.highlights?.set("found", new Highlight(...ranges.slice(0, 5000)));
}

// Paper cannot be unfolded.
function unfoldForPrint() {
  const closed = document.querySelectorAll("details:not([open])");
  closed.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
}
addEventListener("beforeprint", unfoldForPrint);

// A page in a frame sends its links to a new tab, since few sites agree to be framed.
addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([href^='#'])");
  if (link && window.frameElement) link.target = "_blank";
});
