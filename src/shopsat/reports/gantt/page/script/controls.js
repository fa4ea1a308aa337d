// The controls above the chart, and the first drawing.
const viewNames = Object.keys(data.lanes).map((view) => [view, `By ${view}`]);
for (const [view, name] of [...viewNames, ["load", data.load.period === "period" ? "Load" : `Load by ${data.load.period}`]]) {
  Object.assign(add(byId("views"), "button", "", name), { value: view, onclick: () => show(view) });
}

byId("zoom-in").onclick = () => zoom(2);
byId("zoom-out").onclick = () => zoom(0.5);
byId("fit").onclick = () => zoom(0);
for (const [name, seconds] of [["day", DAY], ["week", 7 * DAY]]) {
  Object.assign(byId(name), { hidden: !(data.span * data.unit > seconds), onclick: () => zoomToSeconds(seconds) });
}

byId("search").oninput = ({ target }) => filter({ query: target.value.trim() });
for (const centre of centres) add(byId("centre"), "option", "", centre.name);
byId("centre").onchange = ({ target }) => filter({ centre: centres[target.selectedIndex - 1] ?? null });
for (const [name, title, count] of [
  ["late", "Late jobs", data.jobs.costliest.length],
  ["moved", has.newBars ? "Moved or new" : "Moved", bars.filter(hasChanged).length],
]) {
  const textContent = `${title} (${count.toLocaleString("en")})`;
  Object.assign(byId(name), { textContent, hidden: !count, onclick: () => filter({ [name]: !state[name] }) });
}
byId("clear").onclick = clearFilters;

frame.onscroll = () => {
  if (!state.cursor) describe(null);
  redraw();
};
new ResizeObserver(redraw).observe(frame);
refresh();
draw();
