/** Lets a picture be dragged, pinched, and moved by buttons and keys. */
function panAndZoom(viewport) {
  const svg = viewport.querySelector("svg");
  const box = svg.viewBox.baseVal;
  const home = { x: box.x, y: box.y, width: box.width, height: box.height };
  const pointers = new Map();
  let dragged = 0;

  const scale = () => svg.getScreenCTM().a;
  const place = (x, y) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM().inverse());
  const middle = () => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

  function set(view) {
    Object.assign(box, view);
    viewport.classList.toggle("moved", view !== home);
    viewport.dispatchEvent(new Event("move"));
  }

  function zoom(factor, around = middle()) {
    const width = Math.min(Math.max(box.width / factor, home.width / 400), Math.max(home.width * 4, 40000));
    const shrink = width / box.width;
    set({ x: around.x - (around.x - box.x) * shrink, y: around.y - (around.y - box.y) * shrink, width, height: box.height * shrink });
  }

  const pan = (right, down) => set({ x: box.x + right / scale(), y: box.y + down / scale() });

  svg.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    dragged = 0;
  });
  addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    pointers.set(event.pointerId, event);
    dragged += distance(event, before);
    if (other) zoom(distance(event, other) / distance(before, other), place(other.clientX, other.clientY));
    else if (dragged > 4) pan(before.clientX - event.clientX, before.clientY - event.clientY);
  });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => pointers.delete(event.pointerId));
  svg.addEventListener("click", (event) => dragged > 4 && event.stopImmediatePropagation());
  svg.addEventListener("dblclick", (event) => zoom(2, place(event.clientX, event.clientY)));

  // The wheel scrolls the page, until the reader has clicked into the picture.
  svg.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !viewport.matches(":focus-within")) return;
      event.preventDefault();
      zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 200), place(event.clientX, event.clientY));
    },
    { passive: false },
  );

  const actions = {
    "+": () => zoom(1.5),
    "=": () => zoom(1.5),
    "-": () => zoom(1 / 1.5),
    0: () => set(home),
    ArrowLeft: () => pan(-60, 0),
    ArrowRight: () => pan(60, 0),
    ArrowUp: () => pan(0, -60),
    ArrowDown: () => pan(0, 60),
  };
  svg.addEventListener("keydown", (event) => {
    if (event.key in actions && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      actions[event.key]();
    }
  });
  const button = (text, ariaLabel, key) => element("button", { type: "button", ariaLabel, onclick: actions[key] }, text);
  viewport.append(
    element("div", { className: "zoom scripted" }, button("+", "Zoom in", "+"), button("−", "Zoom out", "-"), button("Fit", "Fit the picture", 0)),
  );

  return {
    /** Brings a shape into view, at no less than a given scale. */
    show(shape, leastScale = 0) {
      const centre = () => {
        const { x, y, width, height } = shape.getBoundingClientRect();
        return place(x + width / 2, y + height / 2);
      };
      if (scale() < leastScale) zoom(leastScale / scale(), centre());
      const { x, y } = centre();
      if (Math.abs(x - middle().x) > 0.47 * svg.clientWidth / scale() || Math.abs(y - middle().y) > 0.47 * svg.clientHeight / scale()) {
        set({ x: x - box.width / 2, y: y - box.height / 2 });
      }
    },
    /** Keeps a small picture from being blown up. */
    limitScale(most) {
      if (scale() > most) {
        zoom(most / scale());
        set(Object.assign(home, { x: box.x, y: box.y, width: box.width, height: box.height }));
      }
    },
  };
}
