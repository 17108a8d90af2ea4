// Turns a row of links into tabs. Without scripts, and on paper, the panels follow one another.
/* global onEach */
onEach(".tabs", (block) => {
  const strip = block.querySelector(":scope > .tab-strip");
  const tabs = [...strip.children];
  const panels = [...block.querySelectorAll(":scope > .panel")];

  function select(chosen) {
    tabs.forEach((tab, index) => {
      tab.ariaSelected = String(index === chosen);
      tab.tabIndex = index === chosen ? 0 : -1;
      panels[index].classList.toggle("away", index !== chosen);
    });
  }

  strip.role = "tablist";
  tabs.forEach((tab, index) => {
    tab.role = "tab";
    tab.setAttribute("aria-controls", panels[index].id);
    Object.assign(panels[index], { role: "tabpanel", ariaLabel: tab.textContent });
    tab.onclick = (event) => {
      event.preventDefault();
      select(index);
    };
    tab.onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step === undefined) return;
      const next = (index + step + tabs.length) % tabs.length;
      select(next);
      tabs[next].focus();
    };
  });
  const named = () => tabs.findIndex((tab) => tab.hash === location.hash);
  addEventListener("hashchange", () => named() >= 0 && select(named()));
  select(Math.max(0, named()));
});
