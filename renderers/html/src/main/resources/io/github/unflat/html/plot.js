// Tooltips for pointer and keyboard, and a legend that switches series off.
onEach(".plot", (plot) => {
  for (const key of plot.querySelectorAll(".key")) {
    key.onclick = () => {
      const off = key.ariaPressed === "true";
      key.ariaPressed = String(!off);
      plot.querySelectorAll(`.series-${key.dataset.series}`).forEach((mark) => mark.classList.toggle("off", off));
    };
  }

  const canvas = plot.querySelector(".canvas");
  if (!canvas) return;
  const viewport = plot.querySelector(".viewport");
  const view = viewport && panAndZoom(viewport);
  const tip = element("div", { className: "tip", role: "status", hidden: true });
  const texts = new Map();
  let current = null;
  plot.append(tip);

  // The titles serve where scripts do not run. Here they would be a second tooltip.
  for (const title of canvas.querySelectorAll(".mark > title")) {
    texts.set(title.parentElement, title.textContent);
    title.remove();
  }

  function point(mark) {
    current?.classList.remove("current");
    current = mark;
    tip.hidden = !mark;
    if (!mark) return;
    mark.classList.add("current");
    const [name, ...details] = texts.get(mark).split("\n");
    tip.replaceChildren(element("b", {}, name), details.join("\n"));
    const shape = (mark.firstElementChild ?? mark).getBoundingClientRect();
    const left = shape.left + shape.width / 2 - tip.offsetWidth / 2;
    const above = shape.top - tip.offsetHeight - 10;
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${above < 4 ? shape.bottom + 10 : above}px`;
  }

  canvas.addEventListener("pointerover", (event) => point(event.target.closest(".mark")));
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
  canvas.addEventListener("blur", () => point(null));
  addEventListener("scroll", () => point(current), { passive: true });
  canvas.addEventListener("keydown", (event) => {
    const steps = view ? { n: 1, p: -1 } : { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
    if (event.key === "Escape") point(null);
    if (!(event.key in steps) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const marks = [...canvas.querySelectorAll(".mark:not(.off)")];
    const next = marks.at((marks.indexOf(current) + steps[event.key]) % marks.length) ?? null;
    if (next && view) view.show(next);
    else next?.scrollIntoView({ block: "nearest", inline: "nearest" });
    point(next);
  });
});
