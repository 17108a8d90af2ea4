// Sorting, filtering and paging of tables.

/**
 * Sets thousands apart, and folds the tail of a long computed fraction behind an ellipsis.
 * Only the look changes, so a number copies as it was given.
 */
function setNumbers(row) {
  for (const cell of row.querySelectorAll("td.num:not(.set), .num li:not(.set)")) {
    const text = cell.firstChild;
    const [given, whole, fraction = "", noExponent = ""] = /^([+-]?\d+)(\.\d+)?([eE]0)?$/.exec(text?.data ?? "") ?? [];
    if (!given) continue;
    const kept = fraction.length > 10 ? (/^[+-]?0$/.test(whole) ? /^\.0*\d{0,4}/ : /^\.\d\d/).exec(fraction)[0] : fraction;
    const tail = fraction.slice(kept.length) + noExponent;
    const groups = /\d{5}/.test(whole) ? whole.split(/(?<=\d)(?=(?:\d{3})+$)/) : [whole];
    groups.push(groups.pop() + kept);
    cell.classList.add("set");
    text.replaceWith(groups[0], ...groups.slice(1).map((group) => element("span", { className: "digits" }, group)));
    if (tail === "") continue;
    cell.title = given;
    const last = [...cell.querySelectorAll(".digits")].at(-1) ?? cell.firstChild;
    last.after(element("span", { className: `digits tail${kept === fraction ? "" : " long"}` }, tail));
  }
}

onEach(".table:has(> .sheet)", (block) => {
  const body = block.querySelector(".sheet > table").tBodies[0];
  const pager = block.querySelector(".pager");
  const counter = block.querySelector("output");
  const pageSize = Number(block.dataset.page);
  const collator = new Intl.Collator(undefined, { numeric: true });
  const original = [...Array.from(body.children, (element) => ({ element })), ...deferredRows(block)];
  const firstOrders = new Map();
  // The workbench frames one page of a longer table, and so sorts and filters in its place.
  const host = window.frameElement?.tableHost;
  let rows = original;
  let words = host?.words(block).map(searchable).filter(Boolean) ?? [];
  let limit = pageSize;
  let expanded = false;

  function shownText(element) {
    const values = [...textNodes(element)].filter((node) => !node.parentElement.matches("summary, .cut"));
    const text = (node) => (node.parentElement.matches("noscript") ? markupText(node.data) : node.data);
    return values.map((node) => (node.parentElement.matches(".digits") ? "" : "\n") + text(node)).join("");
  }

  function matches(row) {
    row.text ??= searchable(row.markup ? markupText(row.markup) : shownText(row.element));
    return words.every((word) => row.text.includes(word));
  }

  function arrange() {
    body.textContent = "";
    rows.forEach((row) => row.element && body.append(row.element));
  }

  function show() {
    const filtered = !host && words.length > 0;
    const kept = filtered ? rows.filter(matches) : rows;
    const shown = kept.slice(0, limit);
    if (buildRows(shown)) arrange();
    const [isKept, isShown] = [new Set(kept), new Set(shown)];
    for (const row of rows.filter(({ element }) => element)) {
      row.element.hidden = !isKept.has(row);
      row.element.classList.toggle("later", !isShown.has(row));
    }
    const found = kept.length;
    const visible = shown.map((row) => row.element);
    block.classList.toggle("rearranged", rows !== original || filtered);
    pager.hidden = found <= limit;
    pager.firstElementChild.textContent = `Showing ${formatCount(limit)} of ${formatCount(found)} rows.`;
    if (counter) counter.value = `${filtered ? `${formatCount(found)} of ` : ""}${formatCount(rows.length)} rows`;
    const holdsWord = (markup) => {
      const text = searchable(markupText(markup));
      return words.some((word) => text.includes(word));
    };
    if (expanded || words.length) visible.forEach((row) => builtFolds(row, expanded ? undefined : holdsWord));
    if (expanded) visible.forEach((row) => row.querySelectorAll(".fold").forEach((fold) => (fold.open = true)));
    visible.forEach(setNumbers);
    const marked = (node) => !node.parentElement.matches("noscript");
    if (!host || words.length) highlight(words.length ? visible.flatMap((row) => [...textNodes(row)].filter(marked)) : [], words);
  }

  /** What holds a cell's list: a box in an outer row, and otherwise the cell itself. */
  const listOf = (cell) => cell.querySelector(":scope > .box") ?? cell;

  /** The elements that hold a list's rows: one before the fold, and perhaps one inside it. */
  function holders(cell) {
    const lists = listOf(cell).querySelectorAll(":scope > :is(ul, table), :scope > .fold > :is(ul, table)");
    return [...lists].map((list) => list.tBodies?.[0] ?? list);
  }

  const listRows = (cell) => holders(cell).flatMap((holder) => [...holder.children]);

  /** Lists sort by their length. Empty cells have no key, and stay last. */
  function sortKey(cell, isList) {
    if (isList) {
      const folded = listOf(cell).querySelector(":scope > .fold > summary")?.textContent.replace(/\D/g, "");
      const cut = listOf(cell).querySelector(":scope > .cut")?.dataset.count;
      return (holders(cell)[0]?.children.length ?? 0) + Number(folded ?? 0) + Number(cut ?? 0);
    }
    const text = cell.textContent;
    if (text === "") return null;
    const number = cell.matches(".num") ? Number(text.split(" ")[0]) : NaN;
    return Number.isNaN(number) ? text : number;
  }

  function compare(a, b) {
    if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
    return typeof a === "number" ? a - b : collator.compare(a, b);
  }

  function sorted(unsorted, keyOf, direction) {
    if (direction === 0) return unsorted;
    return unsorted
      .map((row) => ({ row, key: keyOf(row) }))
      .sort((a, b) => (a.key === null || b.key === null ? (a.key === null) - (b.key === null) : direction * compare(a.key, b.key)))
      .map((entry) => entry.row);
  }

  /** Sorts within each list that the path leads to. Rows never leave their list. */
  function sortLists(row, [position, ...rest], keyOf, direction) {
    const cell = row.children[position];
    if (rest.length > 1) {
      listRows(cell).forEach((inner) => sortLists(inner, rest, keyOf, direction));
      return;
    }
    if (!firstOrders.has(cell)) firstOrders.set(cell, listRows(cell));
    const [open, folded] = holders(cell);
    const unfolded = open?.children.length;
    sorted(firstOrders.get(cell), keyOf, direction).forEach((inner, i) => (i < unfolded ? open : folded).append(inner));
  }

  function sort(heading) {
    const path = heading.dataset.path.split(".").map(Number);
    const level = (other) => other.dataset.path.replace(/\d+$/, "");
    const next = { ascending: "descending", descending: null }[heading.ariaSort ?? ""];
    headings.filter((other) => level(other) === level(heading)).forEach((other) => (other.ariaSort = null));
    heading.ariaSort = next === undefined ? "ascending" : next;
    const direction = { ascending: 1, descending: -1 }[heading.ariaSort] ?? 0;
    const keyOf = (row) => sortKey(row.children[path.at(-1)], heading.matches(".group"));
    buildRows(rows);
    if (path.length === 1) {
      rows = sorted(original, (row) => keyOf(row.element), direction);
    } else {
      rows.forEach((row) => builtFolds(row.element));
      rows.forEach((row) => sortLists(row.element, path, keyOf, direction));
    }
    arrange();
    show();
  }

  const headings = [...block.querySelectorAll("th[data-path]")];
  for (const heading of headings) {
    const within = heading.dataset.path.includes(".") ? "Sort within each list" : "Sort";
    const title = heading.matches(".group") ? `${within} by the length of this list` : within;
    heading.append(element("button", { type: "button", title, onclick: () => (host ? host.sort(block, heading) : sort(heading)) }, ...heading.childNodes));
  }

  function showUpTo(count) {
    limit = count;
    show();
  }
  pager.querySelector(".more").onclick = () => showUpTo(limit + pageSize);
  pager.querySelector(".all").onclick = () => showUpTo(Infinity);

  const search = block.querySelector("input");
  if (search) {
    onSearch(search, (typed) => {
      words = typed;
      showUpTo(pageSize);
    });
    const unfold = block.querySelector(".unfold");
    unfold.hidden = !body.querySelector(".fold") && !rows.some((row) => row.markup?.includes("<details"));
    unfold.onclick = () => {
      expanded = !expanded;
      body.querySelectorAll(".fold").forEach((fold) => (fold.open = expanded));
      unfold.textContent = expanded ? "Collapse all" : "Expand all";
      if (expanded) show();
    };
  }
  body.addEventListener("toggle", ({ target }) => target.open && builtFolds(target).forEach(setNumbers), true);
  addEventListener("beforeprint", () => {
    if (buildRows(rows)) arrange();
    builtFolds(body);
    show();
    rows.forEach((row) => setNumbers(row.element));
    unfoldForPrint();
  });
  host?.adopt(block);
  show();
});
