// Walking a diagram. The data holds every vertex, also those that are not drawn.
onEach(".diagram", (block) => {
  const { tags, items, vertices } = JSON.parse(block.querySelector("script").textContent);
  const find = (selector) => block.querySelector(selector);
  const svg = find("svg");
  const view = panAndZoom(find(".viewport"));
  const shapes = new Map([...svg.querySelectorAll(".vertex")].map((shape) => [Number(shape.dataset.vertex), shape]));
  const itemHeading = find(".items h4").textContent;
  const groups = groupsOf({ items, vertices });
  const [overview, nearby] = [find(".viewport"), find(".nearby")];
  let picked = [];
  let current;

  vertices.forEach((vertex) => (vertex.children = []));
  vertices.forEach((vertex, index) => vertex.parents.forEach((parent) => vertices[parent].children.push(index)));

  function reachable(start, direction) {
    const seen = new Set([start]);
    for (const index of seen) vertices[index][direction].forEach((next) => seen.add(next));
    return seen;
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

  const listOf = (names, most) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${formatCount(names.length - most)} more` : "");

  /** A step to a neighbour, named by the tags that it adds or drops. */
  function step(from, to, sign) {
    const [more, fewer] = sign === "+" ? [to, from] : [from, to];
    const changed = more.tags.filter((tag) => !fewer.tags.includes(tag)).map((tag) => tags[tag]);
    return { text: `${sign} ${listOf(changed, 3)}`, count: to.members.length, choose: () => go(to) };
  }

  const narrow = (tag) => pick([...(picked.length ? picked : groups.needed(current)), tag]);

  /** Where the overview lacks some nodes, it gives way to the neighbours of the chosen one. */
  function draw(group) {
    const apart = group !== null && (shapes.size < vertices.length || group.index < 0);
    [overview.hidden, nearby.hidden] = [apart, !apart];
    light(apart ? -1 : (group?.index ?? -1));
    if (apart) {
      const [above, below] = [groups.broader(group), groups.stepsDown(group)];
      drawNeighbours(
        nearby.querySelector("svg"),
        nearby.clientWidth,
        { tags: listOf(group.tags.map((tag) => tags[tag]), 8), items: listOf(group.members.map((item) => items[item].text), 12), count: group.members.length },
        { total: above.length, node: (at) => step(group, above[at], "−") },
        { total: below.length, node: (at) => step(group, groups.having([...group.tags, below[at]]), "+") },
      );
    } else if (group) {
      view.show(shapes.get(group.index).querySelector(".dot"), 0.7);
    }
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

  function describe(group) {
    current = group;
    const vertex = vertices[group.index] ?? { name: "Your choice", facts: {}, ownItems: [] };
    const own = new Set(vertex.ownItems);
    const members = [...own, ...group.members.filter((item) => !own.has(item))];
    const facts = Object.entries(vertex.facts).map(([name, value]) => `${name} ${value}`);
    find(".chosen h3").textContent = vertex.name;
    find(".facts").textContent = facts.join(" · ");
    find(".items h4").textContent = `${itemHeading} (${formatCount(vertex.weight ?? members.length)})`;
    find(".aside").hidden = group.index >= 0 || members.length > 0;
    find(".aside").textContent = `No ${itemHeading} have all of these.`;
    find(".picked").hidden = picked.length === 0;
    find(".picked").replaceChildren(...picked.map(chip));
    part(".tags", group.tags, chip);
    part(".items", members, (item) => {
      const { text, link } = items[item];
      return element(link ? "a" : "span", { className: own.has(item) ? "own" : "", ...(link && { href: link }) }, text);
    });
    find(".items").hidden = false;
    part(".narrower", groups.facets(group), ({ tag, members }) => choice(tags[tag], formatCount(members.length), () => narrow(tag)));
    part(".broader", groups.broader(group).map((above) => step(group, above, "−")), (up) => choice(up.text, formatCount(up.count), up.choose));
  }

  function choose(group) {
    const keepFocus = find(".inspector").contains(document.activeElement);
    describe(group);
    draw(group);
    search([]);
    find("input").value = "";
    if (keepFocus) find(".chosen").focus({ preventScroll: true });
    find(".inspector").scrollTop = 0;
    if (find(".items").getBoundingClientRect().bottom > innerHeight || !nearby.hidden) block.scrollIntoView({ block: "nearest" });
  }

  function go(group) {
    picked = [];
    choose(group);
  }

  function pick(wanted) {
    picked = wanted;
    choose(groups.having(wanted));
  }

  function goToItem(item) {
    go(groups.having(items[item].tags));
  }

  function search(words) {
    const matches = (text) => words.length > 0 && words.every((word) => searchable(text).includes(word));
    const found = [
      ...tags.flatMap((text, tag) => (matches(text) ? [[text, "narrow", () => pick([...new Set([...picked, tag])])]] : [])),
      ...items.flatMap(({ text }, item) => (matches(text) ? [[text, "go to", () => goToItem(item)]] : [])),
      ...vertices.flatMap(({ name }, index) => (searchable(name) === words.join(" ") ? [[name, "go to", () => go(groups.ofVertex(index))]] : [])),
    ];
    find(".found").hidden = words.length === 0;
    fill(find(".found"), found, (entry) => choice(...entry));
    if (found.length === 0) find(".found").append("Nothing found.");
    shapes.forEach((shape) => shape.classList.toggle("match", matches([...shape.querySelectorAll("text")].map((line) => line.textContent).join(""))));
  }

  function reset() {
    picked = [];
    describe(groups.ofVertex(0));
    draw(null);
  }

  svg.addEventListener("click", (event) => {
    const shape = event.target.closest(".vertex");
    if (shape) go(groups.ofVertex(Number(shape.dataset.vertex)));
    else reset();
  });
  nearby.querySelector("button").onclick = reset;
  block.addEventListener("keydown", (event) => event.key === "Escape" && reset());
  find("input").addEventListener("keydown", (event) => event.key === "Enter" && find(".found button")?.click());
  onSearch(find("input"), search);
  // A small diagram needs no tall frame.
  block.style.setProperty("--needed", `${svg.viewBox.baseVal.height * 1.2 + 80}px`);
  view.limitScale(1.2);
  reset();
});
