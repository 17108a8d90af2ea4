/* global formatCount */
/* exported drawNeighbours */

function svgShape(name, attributes, ...children) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([attribute, value]) => shape.setAttribute(attribute, value));
  shape.append(...children);
  return shape;
}

/** Breaks a text into lines that measure at most a width, and ends it early if there are too many. */
function breakLines(text, fits, most) {
  const lines = [""];
  for (const word of text.split(/(?<=[ =_/-])/)) {
    for (const piece of fits(word) ? [word] : [...word]) {
      if (!fits((lines.at(-1) + piece).trimEnd())) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  if (lines.length > most) lines.splice(most - 1, Infinity, `${[...lines[most - 1]].slice(0, -2).join("")}…`);
  return lines.filter(Boolean);
}

/**
 * Draws a chosen node between the nodes directly above and below it. Each has a column to itself, and
 * its text is measured, so that no two labels meet.
 *
 * `chosen` is `{tags, items, count}`. `above` and `below` are `{total, node(index)}`, where a node is
 * `{text, count, choose}`.
 */
function drawNeighbours(svg, width, chosen, above, below) {
  const [column, lineHeight, radius, gap] = [136, 15, 20, 72];
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `600 12px ${getComputedStyle(svg).fontFamily}`;
  const wrap = (text, room, most) => breakLines(text, (line) => ruler.measureText(line).width <= room - 14, most);
  const edges = svgShape("g", { class: "edges" });
  const shapes = [];

  const dot = (count) => [
    svgShape("circle", { class: "halo", r: radius + 5 }),
    svgShape("circle", { class: "dot", r: radius }),
    svgShape("text", { class: "count", y: 4 }, count > 9999 ? `${Math.floor(count / 1000)}k` : formatCount(count)),
  ];

  function layer({ total, node }) {
    const room = Math.max(2, Math.floor(width / column));
    const drawn = total > room ? room - 1 : total;
    const nodes = Array.from({ length: drawn }, (_, index) => node(index));
    if (drawn < total) nodes.push({ text: `and ${formatCount(total - drawn)} more` });
    const share = Math.min(width / nodes.length, 2 * column);
    return nodes.map((one, index) => ({ ...one, x: width / 2 + share * (index + 0.5 - nodes.length / 2), lines: wrap(one.text, share, 4) }));
  }

  function place(nodes, kind, y, middle) {
    for (const { text, count, choose, x, lines } of nodes) {
      const first = !choose ? 4 : kind === "above" ? -radius - 8 - lineHeight * (lines.length - 1) : radius + 17;
      const captions = lines.map((line, index) => svgShape("text", { class: choose ? "tag" : "rest", y: first + lineHeight * index }, line));
      const shape = svgShape("g", { class: `vertex ${kind}`, transform: `translate(${x} ${y})` }, svgShape("title", {}, text), ...captions);
      if (choose) {
        shape.append(...dot(count));
        shape.addEventListener("click", choose);
        edges.append(svgShape("path", { class: kind, d: `M${width / 2} ${middle}L${x} ${y}` }));
      }
      shapes.push(shape);
    }
  }

  const [upper, lower] = [layer(above), layer(below)];
  const tallest = (nodes) => lineHeight * Math.max(0, ...nodes.map(({ lines }) => lines.length));
  // The chosen node is written beside its dot, where no edge runs.
  const side = width / 2 - radius - 14;
  const beside = [["tag", wrap(chosen.tags, side, 5), -1], ["item", wrap(chosen.items, side, 5), 1]];
  const half = Math.max(radius, (lineHeight * Math.max(...beside.map(([, lines]) => lines.length))) / 2);
  const top = 56 + tallest(upper) + radius;
  const middle = top + (upper.length ? radius + gap : 0) + half;
  const bottom = middle + half + gap + radius;
  place(upper, "above", top, middle);
  place(lower, "below", bottom, middle);
  const captions = beside.flatMap(([kind, lines, sign]) =>
    lines.map((line, index) => svgShape("text", { class: kind, x: sign * (radius + 14), y: 4 + lineHeight * (index - (lines.length - 1) / 2) }, line)),
  );
  shapes.push(svgShape("g", { class: "vertex above below centre", transform: `translate(${width / 2} ${middle})` }, ...dot(chosen.count), ...captions));
  svg.setAttribute("viewBox", `0 0 ${width} ${bottom + radius + tallest(lower) + 24}`);
  svg.replaceChildren(edges, ...shapes);
}
