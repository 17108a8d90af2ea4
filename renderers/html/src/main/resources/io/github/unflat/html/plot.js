// Tooltips for pointer and keyboard, a legend that switches series off, and the names on a map.

/** Names the places that have room for it, and does so again whenever the map moves. */
function namePlaces(viewport, texts) {
  const CELL = 6;
  const MOST_IN_SIGHT = 250;
  const layer = element("div", { className: "place-names", ariaHidden: "true" });
  const places = [...texts].map(([mark, text]) => {
    const [x, y] = mark.getAttribute("d").slice(1, -2).split(" ").map(Number);
    return { mark, name: text.split("\n")[0], point: new DOMPoint(x, y) };
  });
  const cells = (left, right, y) =>
    Array.from({ length: Math.floor(right / CELL) - Math.floor(left / CELL) + 1 }, (_, i) => Math.floor(left / CELL) + i).flatMap((column) =>
      [-5, 0, 5].map((down) => `${column} ${Math.floor((y + down) / CELL)}`),
    );

  function draw() {
    const { clientWidth: width, clientHeight: height } = viewport;
    const matrix = viewport.querySelector("svg").getCTM();
    const inSight = places
      .map(({ mark, name, point }) => ({ mark, name, at: point.matrixTransform(matrix) }))
      .filter(({ mark, at }) => at.x > 0 && at.x < width && at.y > 0 && at.y < height && !mark.matches(".off"));
    layer.replaceChildren();
    if (inSight.length > MOST_IN_SIGHT) return;
    const taken = new Set(inSight.flatMap(({ at }) => cells(at.x - 1, at.x + 1, at.y)));
    for (const { mark, name, at } of inSight) {
      const gap = Math.max(8, parseFloat(getComputedStyle(mark).strokeWidth) / 2 + 3);
      const length = Math.min(name.length, 24) * 6.4;
      const left = [at.x + gap, at.x - gap - length].find(
        (from) => from > 0 && from + length < width && !cells(from, from + length, at.y).some((cell) => taken.has(cell)),
      );
      if (left === undefined) continue;
      cells(left, left + length, at.y).forEach((cell) => taken.add(cell));
      const label = element("span", {}, name);
      Object.assign(label.style, { top: `${at.y}px`, ...(left > at.x ? { left: `${left}px` } : { right: `${width - at.x + gap}px` }) });
      layer.append(label);
    }
  }

  let frame;
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  };
  viewport.querySelector("svg").after(layer);
  viewport.addEventListener("move", redraw);
  viewport.previousElementSibling?.addEventListener("click", redraw);
  new ResizeObserver(redraw).observe(viewport);
}

/** Shows a round distance, since a map of one town has no outline to judge by. */
function showScale(viewport) {
  const KM_PER_UNIT = 1.112;
  const bar = element("span", { className: "scale" });
  function draw() {
    const kmPerPixel = KM_PER_UNIT / viewport.querySelector("svg").getCTM().a;
    const power = 10 ** Math.floor(Math.log10(100 * kmPerPixel));
    const km = [5, 2, 1].map((digit) => digit * power).find((round) => round <= 100 * kmPerPixel);
    // Over a continent, the scale varies too much for one bar to be true.
    bar.hidden = !(km <= 200);
    bar.style.width = `${km / kmPerPixel}px`;
    bar.textContent = km < 1 ? `${Math.round(km * 1000)} m` : `${km} km`;
  }
  viewport.querySelector(".caption").append(bar);
  viewport.addEventListener("move", draw);
  new ResizeObserver(draw).observe(viewport);
}

/** Lets all series but one fade, or none if there is no such class. */
function stress(plot, series) {
  for (const part of plot.querySelectorAll('.canvas [class*="series-"]')) {
    part.classList.toggle("faint", Boolean(series) && !part.classList.contains(series));
  }
}

onEach(".plot", (plot) => {
  for (const key of plot.querySelectorAll(".key")) {
    key.onpointerenter = key.onfocus = () => key.ariaPressed === "true" && stress(plot, `series-${key.dataset.series}`);
    key.onpointerleave = key.onblur = () => stress(plot);
    key.onclick = () => {
      const off = key.ariaPressed === "true";
      key.ariaPressed = String(!off);
      stress(plot);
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

  if (viewport) {
    namePlaces(viewport, texts);
    showScale(viewport);
  }

  function point(mark) {
    if (mark !== current && plot.matches(".kind-line")) stress(plot, [...(mark?.classList ?? [])].find((name) => name.startsWith("series-")));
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
