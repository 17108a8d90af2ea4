// Opening, closing and searching an outline.
onEach(".outline:has(.tree)", (block) => {
  const tree = block.querySelector(".tree");
  const counter = block.querySelector("output");
  const roots = counter.value;
  const MOST_REVEALED = 200;

  block.querySelector(".shut").onclick = () => tree.querySelectorAll("[open]").forEach((fold) => (fold.open = false));
  block.querySelector(".deeper").onclick = () =>
    [...tree.querySelectorAll(".node:not([open])")]
      .filter((node) => !node.parentElement.closest("details:not([open])"))
      .forEach((node) => (node.open = true));

  onSearch(block.querySelector("input"), (words) => {
    const holdsAll = (node) => words.every((word) => searchable(node.data).includes(word));
    const found = words.length ? [...textNodes(tree)].filter(holdsAll) : [];
    const cut = found.length > MOST_REVEALED ? `, the first ${MOST_REVEALED} opened` : "";
    counter.value = words.length ? `${formatCount(found.length)} found${cut}` : roots;
    highlight(found.slice(0, MOST_REVEALED), words);
  });

  tree.addEventListener("click", (event) => {
    const reference = event.target.closest(".reference");
    if (reference) {
      const target = document.getElementById(reference.hash.slice(1));
      reveal(target);
      target.open = true;
    }
  });
});
