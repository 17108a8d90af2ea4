// Shows a calendar one year at a time, under a bar for each year's number of events.
onEach(".calendar", (calendar) => {
  const years = [...calendar.querySelectorAll(".year")];
  const picker = calendar.querySelector(".years");
  const counts = years.map((year) => Number(year.dataset.count));
  const most = Math.max(...counts);

  function show(chosen) {
    years.forEach((year, index) => {
      year.classList.toggle("away", index !== chosen);
      picker.children[index].ariaPressed = String(index === chosen);
    });
  }

  years.forEach((year, index) => {
    const title = `${year.dataset.year}: ${formatCount(counts[index])}`;
    const button = element("button", { type: "button", title, onclick: () => show(index) }, element("span", {}, year.dataset.year));
    button.style.setProperty("--share", counts[index] / most);
    picker.append(button);
  });
  picker.classList.toggle("many", years.length > 10);
  picker.hidden = years.length === 1;
  const busiest = counts.indexOf(most);
  show(busiest);
  picker.scrollLeft = picker.children[busiest].offsetLeft - picker.clientWidth / 2;
});
