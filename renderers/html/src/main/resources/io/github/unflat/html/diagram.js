// Walking a diagram. The data holds every vertex, also those that are not drawn.
onEach(".diagram", (block) => {
  const { tags, items, vertices } = JSON.parse(block.querySelector("script").textContent);
  const find = (selector) => block.querySelector(selector);
  const svg = find("svg");
  const view = panAndZoom(find(".viewport"));
  const shapes = new Map([...svg.querySelectorAll(".vertex")].map((shape) => [Number(shape.dataset.vertex), shape]));
  const itemHeading = find(".items h4").textContent;
  const holds = (all, wanted) => wanted.every((tag) => all.includes(tag));
  const heaviestFirst = (a, b) => vertices[b].weight - vertices[a].weight;
  let picked = [];

  vertices.forEach((vertex) => (vertex.children = []));
  vertices.forEach((vertex, index) => vertex.parents.forEach((parent) => vertices[parent].children.push(index)));

  function reachable(start, direction) {
    const seen = new Set([start]);
    for (const index of seen) vertices[index][direction].forEach((next) => seen.add(next));
    return seen;
  }

  /** The largest vertex that has all these tags, or -1. */
  function vertexHaving(wanted) {
    let best = -1;
    vertices.forEach((vertex, index) => {
      if ((best < 0 || vertex.weight > vertices[best].weight) && holds(vertex.tags, wanted)) best = index;
    });
    return best;
  }

  /** Fills a list a few entries at a time, so that a long one costs nothing until it is read. */
  function fill(list, entries, make, shown = 12) {
    const count = entries.length <= shown + 2 ? entries.length : shown;
    list.replaceChildren(...entries.slice(0, count).map(make));
    if (count < entries.length) {
      const onclick = () => {
        fill(list, entries, make, count + 200);
        list.children[count].focus();
      };
      list.append(element("button", { type: "button", className: "rest", onclick }, `${formatCount(entries.length - count)} more`));
    }
  }

  function part(name, entries, make) {
    find(name).hidden = entries.length === 0;
    fill(find(`${name} > div`), entries, make);
  }

  function chip(tag) {
    const on = picked.includes(tag);
    const onclick = () => pick(on ? picked.filter((other) => other !== tag) : [...picked, tag]);
    return element("button", { type: "button", ariaPressed: String(on), onclick }, tags[tag]);
  }

  const choice = (text, hint, onclick) => element("button", { type: "button", onclick }, text, element("small", {}, hint));

  /** A step to a neighbour, named by the tags that it adds or drops. */
  function step(from, to, sign) {
    const [more, fewer] = sign === "+" ? [to, from] : [from, to];
    const changed = vertices[more].tags.filter((tag) => !vertices[fewer].tags.includes(tag)).map((tag) => tags[tag]);
    const text = changed.slice(0, 3).join(", ") + (changed.length > 3 ? ` and ${changed.length - 3} more` : "");
    return choice(`${sign} ${text}`, formatCount(vertices[to].weight), () => go(to));
  }

  function light(index) {
    const above = index < 0 ? new Set() : reachable(index, "parents");
    const below = index < 0 ? new Set() : reachable(index, "children");
    svg.classList.toggle("lit", index >= 0);
    shapes.forEach((shape, vertex) => {
      shape.classList.toggle("above", above.has(vertex));
      shape.classList.toggle("below", below.has(vertex));
    });
    for (const edge of svg.querySelectorAll(".edges path")) {
      edge.classList.toggle("above", above.has(Number(edge.dataset.to)));
      edge.classList.toggle("below", below.has(Number(edge.dataset.from)));
    }
  }

  /** Describes a vertex, or else a set of tags for which the diagram has none. */
  function describe(index, held = vertices[index].tags) {
    const vertex = vertices[index] ?? { name: "Your choice", facts: {}, ownItems: [], parents: [], children: [] };
    const own = new Set(vertex.ownItems.map((item) => items[item]));
    const members = [...own, ...items.filter((item) => !own.has(item) && holds(item.tags, held))];
    const facts = Object.entries(vertex.facts).map(([name, value]) => `${name} ${value}`);
    find(".chosen h3").textContent = vertex.name;
    find(".facts").textContent = facts.join(" · ");
    find(".items h4").textContent = `${itemHeading} (${formatCount(vertex.weight ?? members.length)})`;
    find(".aside").hidden = shapes.has(index);
    find(".aside").textContent = index < 0 ? "This combination is not among the nodes that were kept." : "This node lies outside the part that is drawn.";
    find(".picked").hidden = picked.length === 0;
    find(".picked").replaceChildren(...picked.map(chip));
    part(".tags", held, chip);
    part(".items", members, (item) =>
      element(item.link ? "a" : "span", { className: own.has(item) ? "own" : "", ...(item.link && { href: item.link }) }, item.text),
    );
    find(".items").hidden = false;
    part(".broader", [...vertex.parents].sort(heaviestFirst), (parent) => step(index, parent, "−"));
    part(".narrower", [...vertex.children].sort(heaviestFirst), (child) => step(index, child, "+"));
  }

  function choose(index, held) {
    const keepFocus = find(".inspector").contains(document.activeElement);
    describe(index, held);
    light(index);
    search([]);
    find("input").value = "";
    if (shapes.has(index)) view.show(shapes.get(index).querySelector(".dot"), 0.7);
    if (keepFocus) find(".chosen").focus({ preventScroll: true });
    find(".inspector").scrollTop = 0;
  }

  function go(index) {
    picked = [];
    choose(index);
  }

  function pick(wanted) {
    picked = wanted;
    const index = vertexHaving(wanted);
    const exact = vertices[index]?.weight === items.filter((item) => holds(item.tags, wanted)).length;
    if (exact) choose(index);
    else choose(-1, wanted);
  }

  function goToItem(item) {
    const index = vertices.findIndex((vertex) => vertex.ownItems.includes(item));
    if (index >= 0) go(index);
    else pick(items[item].tags);
  }

  function search(words) {
    const matches = (text) => words.length > 0 && words.every((word) => searchable(text).includes(word));
    const found = [
      ...tags.flatMap((text, tag) => (matches(text) ? [[text, "narrow", () => pick([...new Set([...picked, tag])])]] : [])),
      ...items.flatMap(({ text }, item) => (matches(text) ? [[text, "go to", () => goToItem(item)]] : [])),
      ...vertices.flatMap(({ name }, index) => (searchable(name) === words.join(" ") ? [[name, "go to", () => go(index)]] : [])),
    ];
    find(".found").hidden = words.length === 0;
    fill(find(".found"), found, (entry) => choice(...entry));
    if (found.length === 0) find(".found").append("Nothing found.");
    shapes.forEach((shape) => shape.classList.toggle("match", matches([...shape.querySelectorAll("text")].map((line) => line.textContent).join(""))));
  }

  function reset() {
    picked = [];
    describe(0);
    light(-1);
  }

  svg.addEventListener("click", (event) => {
    const shape = event.target.closest(".vertex");
    if (shape) go(Number(shape.dataset.vertex));
    else reset();
  });
  block.addEventListener("keydown", (event) => event.key === "Escape" && reset());
  find("input").addEventListener("keydown", (event) => event.key === "Enter" && find(".found button")?.click());
  onSearch(find("input"), search);
  // A small diagram needs no tall frame.
  block.style.setProperty("--needed", `${svg.viewBox.baseVal.height * 1.2 + 80}px`);
  view.limitScale(1.2);
  reset();
});
