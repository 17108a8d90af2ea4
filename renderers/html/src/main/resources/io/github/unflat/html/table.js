// Sorting, filtering and paging of tables.

/**
 * Sets thousands apart, and folds the tail of a long computed fraction behind an ellipsis.
 * Only the look changes, so a number copies as it was given.
 */
function setNumbers(row) {
  for (const cell of row.querySelectorAll("td.num:not(.set), .num > .box li:not(.set)")) {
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
  const original = Array.from(body.children);
  const texts = new Map();
  const firstOrders = new Map();
  let rows = original;
  let words = [];
  let limit = pageSize;

  function matches(row) {
    if (!texts.has(row)) {
      const values = [...textNodes(row)].filter((node) => !node.parentElement.matches("summary, .cut"));
      texts.set(row, searchable(values.map((node) => (node.parentElement.matches(".digits") ? "" : "\n") + node.data).join("")));
    }
    return words.every((word) => texts.get(row).includes(word));
  }

  function show() {
    const visible = [];
    let found = 0;
    for (const row of rows) {
      const kept = words.length === 0 || matches(row);
      if (kept && found++ < limit) visible.push(row);
      row.hidden = !kept;
      row.classList.toggle("later", found > limit);
    }
    pager.hidden = found <= limit;
    pager.firstElementChild.textContent = `Showing ${formatCount(limit)} of ${formatCount(found)} rows.`;
    if (counter) counter.value = `${words.length ? `${formatCount(found)} of ` : ""}${formatCount(rows.length)} rows`;
    visible.forEach(setNumbers);
    highlight(words.length ? visible.flatMap((row) => [...textNodes(row)]) : [], words);
  }

  /** The elements that hold a list's rows: one before the fold, and perhaps one inside it. */
  function holders(cell) {
    const lists = cell.querySelectorAll(":scope > .box > :is(ul, table), :scope > .box > .fold > :is(ul, table)");
    return [...lists].map((list) => list.tBodies?.[0] ?? list);
  }

  const listRows = (cell) => holders(cell).flatMap((holder) => [...holder.children]);

  /** Lists sort by their length. Empty cells have no key, and stay last. */
  function sortKey(cell) {
    if (cell.matches(".list")) {
      return listRows(cell).length + Number(cell.querySelector(":scope > .box > .cut")?.dataset.count ?? 0);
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

  function sorted(unsorted, position, direction) {
    if (direction === 0) return unsorted;
    return unsorted
      .map((row) => ({ row, key: sortKey(row.children[position]) }))
      .sort((a, b) => (a.key === null || b.key === null ? (a.key === null) - (b.key === null) : direction * compare(a.key, b.key)))
      .map((entry) => entry.row);
  }

  /** Sorts within each list that the path leads to. Rows never leave their list. */
  function sortLists(row, [position, ...rest], direction) {
    const cell = row.children[position];
    if (rest.length > 1) {
      listRows(cell).forEach((inner) => sortLists(inner, rest, direction));
      return;
    }
    if (!firstOrders.has(cell)) firstOrders.set(cell, listRows(cell));
    const [open, folded] = holders(cell);
    const unfolded = open?.children.length;
    sorted(firstOrders.get(cell), rest[0], direction).forEach((inner, i) => (i < unfolded ? open : folded).append(inner));
  }

  function sort(heading) {
    const path = heading.dataset.path.split(".").map(Number);
    const level = (other) => other.dataset.path.replace(/\d+$/, "");
    const next = { ascending: "descending", descending: null }[heading.ariaSort ?? ""];
    headings.filter((other) => level(other) === level(heading)).forEach((other) => (other.ariaSort = null));
    heading.ariaSort = next === undefined ? "ascending" : next;
    const direction = { ascending: 1, descending: -1 }[heading.ariaSort] ?? 0;
    if (path.length === 1) {
      rows = sorted(original, path[0], direction);
      body.textContent = "";
      rows.forEach((row) => body.append(row));
    } else {
      rows.forEach((row) => sortLists(row, path, direction));
    }
    show();
  }

  const headings = [...block.querySelectorAll("th[data-path]")];
  for (const heading of headings) {
    const within = heading.dataset.path.includes(".") ? "Sort within each list" : "Sort";
    const title = heading.matches(".group") ? `${within} by the length of this list` : within;
    heading.append(element("button", { type: "button", title, onclick: () => sort(heading) }, ...heading.childNodes));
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
    unfold.hidden = !body.querySelector(".fold");
    unfold.onclick = () => {
      const open = unfold.textContent === "Expand all";
      body.querySelectorAll(".fold").forEach((fold) => (fold.open = open));
      unfold.textContent = open ? "Collapse all" : "Expand all";
    };
  }
  show();
});
