// A large table keeps its later rows and folds in <noscript>, which a browser that runs scripts
// holds as plain text. They become elements only when someone wants to see them.
/* exported builtFolds, buildRows, deferredRows, markupText */

function parseMarkup(markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  return template.content;
}

/** The values in some markup, a line for each, without building it. */
function markupText(markup) {
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'" };
  return markup
    .replace(/<summary>[^<]*|<p class="cut"[^<]*/g, "")
    .replace(/(<[^>]*>)+/g, "\n")
    .replace(/&(lt|gt|amp|quot|#39);/g, (entity, name) => entities[name]);
}

/** The rows of a table's second part, as markup. */
function deferredRows(block) {
  const rest = block.querySelector(":scope > noscript");
  if (!rest) return [];
  const markup = rest.textContent;
  rest.remove();
  const rows = markup.slice(markup.indexOf("<tbody>") + "<tbody>".length).split("</tr>\n");
  return rows.slice(0, -1).map((row) => ({ markup: row }));
}

/** Gives each of these rows its element, and tells whether any lacked one. */
function buildRows(rows) {
  const lacking = rows.filter((row) => !row.element);
  const built = [...parseMarkup(lacking.map((row) => row.markup).join("</tr>")).children];
  lacking.forEach((row, index) => (row.element = built[index]));
  return lacking.length > 0;
}

/** Builds the folds within an element, or those whose markup passes a test, and returns them. */
function builtFolds(root, wanted = () => true) {
  const held = [...root.querySelectorAll("details > noscript")].filter((part) => wanted(part.textContent));
  return held.map((part) => {
    const fold = part.parentElement;
    part.replaceWith(parseMarkup(part.textContent));
    return fold;
  });
}
