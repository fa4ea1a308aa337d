"use strict";
// Names reach the page only through textContent, so they are never taken for markup.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const [frame, sheet, details] = ["frame", "sheet", "details"].map(byId);
const bars = data.bars.map(([job, machine, operator, pieces, setups, late, critical, lines]) => (
  { job, machine, operator, pieces, setups, late, critical, lines }));
const state = { view: data.view, zoom: 1, job: null };
const LETTER = 7; // pixels
const MOST_NAMED_DATES = 15;
const MOST_ZOOM = 500;
let placed = []; // {element, job, lines}, and for a piece of a bar {bar, length}

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function paint(element, key) {
  const [fill, stripe] = data.colours[key];
  element.style.background = stripe ? `linear-gradient(0deg, ${stripe} 4px, ${fill} 0)` : fill;
}

const percent = (time) => `${(100 * time) / data.span}%`;
const keyOf = (bar) => (state.view === "job" ? bar.machine : bar.job);
const laneNames = () => [...data.views[state.view].lanes, ...data.pools.map(([name]) => name)];
const namesWidth = () => Math.min(20 + 1.25 * LETTER * laneNames().reduce((most, name) => Math.max(most, name.length), 0), 220);
const trackWidth = () => (frame.clientWidth - namesWidth() - 24) * state.zoom;

function dateOf(time) {
  const date = new Date(1000 * Math.round(data.clock.epoch + time * data.clock.unit));
  const [weekday, day, month, , clock = ""] = date.toUTCString().split(/,? /);
  return { day: `${weekday} ${+day} ${month}`, time: clock.replace(/:00$/, "") };
}

const moment = (time) => (data.clock ? `${dateOf(time).day} ${dateOf(time).time}` : time);

function place(track, className, start, end, item) {
  const element = add(track, "div", className);
  element.style.left = percent(start);
  if (end !== null) element.style.width = percent(end - start);
  element.item = { ...item, element };
  placed.push(element.item);
  return element;
}

function drawBar(track, bar) {
  const item = { job: bar.job, lines: bar.lines };
  for (const [start, end] of state.view === "machine" ? bar.setups : []) place(track, "setup", start, end, item);
  if (bar.pieces.length > 1) place(track, "pause", bar.pieces[0][1], bar.pieces.at(-1)[0], item);
  const style = ["bar", bar.critical && "critical", bar.late && "late"].filter(Boolean).join(" ");
  for (const [start, end] of bar.pieces) {
    const element = place(track, style, start, end, { ...item, bar, length: end - start });
    element.tabIndex = 0;
    paint(element, keyOf(bar));
  }
}

function drawLanes() {
  const view = data.views[state.view];
  byId("lanes").replaceChildren();
  placed = [];
  sheet.style.setProperty("--names", `${namesWidth()}px`);
  sheet.style.setProperty("--bar", view.lanes.length > 30 ? "18px" : "28px");
  sheet.style.setProperty("--headroom", view.dates.length ? "14px" : "4px");
  const tracks = laneNames().map((name, index) => {
    const lane = add(byId("lanes"), "div", index < view.lanes.length ? "lane" : "lane pool");
    add(lane, "div", "name", name).title = name;
    return add(lane, "div", "track");
  });
  view.rests.forEach((rests, lane) => {
    for (const [start, end] of rests) place(tracks[lane], "rest", start, end, { lines: [`break, ${moment(start)} to ${moment(end)}`] });
  });
  for (const bar of bars.filter((each) => each[state.view] !== null)) drawBar(tracks[bar[state.view]], bar);
  data.pools.forEach(([, levels], pool) => {
    for (const [start, end, share, lines] of levels) {
      const level = place(tracks[view.lanes.length + pool], share < 1 ? "use" : "use full", start, end, { lines });
      level.style.height = `${100 * share}%`;
    }
  });
  for (const [job, lane, time, style, meaning] of view.dates) {
    const mark = place(tracks[lane], `date ${style}`, time, null, { job, lines: [`${data.jobs[job]}: ${meaning} ${moment(time)}`] });
    if (state.view !== "job" && view.dates.length <= MOST_NAMED_DATES) add(mark, "span", "", data.jobs[job]);
  }
  if (data.now) for (const track of tracks) place(track, "now", data.now, null, { lines: [`now, ${moment(data.now)}`] });
  for (const sign of document.querySelectorAll("[data-for]")) sign.hidden = !sheet.querySelector(sign.dataset.for);
}

function drawLegend() {
  const { names, labels } = data.views[state.view];
  byId("legend").replaceChildren();
  names.forEach((name, key) => {
    const entry = add(byId("legend"), "button");
    paint(add(entry, "i"), key);
    entry.append(name.includes(labels[key]) ? name : `${labels[key]} ${name}`);
    entry.disabled = state.view === "job";
    entry.onclick = () => follow(key === state.job ? null : key);
  });
}

// Round times, at least `least` apart. In a plan with dates, midnight names its day.
function ticks(least) {
  const seconds = data.clock?.steps.find((size) => size >= least * data.clock.unit);
  if (!seconds) {
    const power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= least);
    return { first: 0, step, label: (time) => +time.toPrecision(10) };
  }
  const { unit, sinceMonday } = data.clock;
  const label = (time) => (dateOf(time).time === "00:00" ? dateOf(time).day : dateOf(time).time);
  return { first: (Math.ceil(sinceMonday / seconds) * seconds - sinceMonday) / unit, step: seconds / unit, label };
}

// Sets the width, and with it the ticks and the labels that have room.
function layOut() {
  const scale = trackWidth() / data.span;
  sheet.style.width = `${namesWidth() + trackWidth() + 24}px`;
  const { first, step, label } = ticks(90 / scale);
  sheet.style.setProperty("--first", `${first * scale}px`);
  sheet.style.setProperty("--step", `${step * scale}px`);
  byId("axis").replaceChildren();
  for (let index = 0; (data.span - first - index * step) * scale > 10; index++) {
    add(byId("axis"), "span", "", label(first + index * step)).style.left = percent(first + index * step);
  }
  const { names, labels } = data.views[state.view];
  for (const { element, bar, length } of placed.filter((item) => item.bar)) {
    const fits = (text) => LETTER * text.length + 2 <= length * scale;
    element.textContent = [names[keyOf(bar)], labels[keyOf(bar)]].find(fits) ?? "";
  }
}

// The time under `x`, in pixels from the frame's left edge, stays where it is.
function zoom(factor, x = frame.clientWidth / 2) {
  const share = (frame.scrollLeft + x - namesWidth()) / trackWidth();
  state.zoom = Math.min(Math.max(state.zoom * factor, 1), MOST_ZOOM);
  layOut();
  frame.scrollLeft = share * trackWidth() + namesWidth() - x;
}

function follow(job) {
  state.job = job;
  sheet.classList.toggle("following", job !== null);
  for (const item of placed) item.element.classList.toggle("followed", item.job === job);
  [...byId("legend").children].forEach((entry, key) => entry.setAttribute("aria-pressed", key === job && !entry.disabled));
}

function show(view) {
  state.view = view;
  for (const button of byId("views").children) button.setAttribute("aria-pressed", button.value === view);
  drawLanes();
  drawLegend();
  layOut();
  follow(state.job);
}

function describe(item, x, y) {
  details.hidden = !item;
  if (!item) return;
  details.textContent = item.lines.join("\n");
  details.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - details.offsetWidth - 4))}px`;
  details.style.top = `${y + 18 + details.offsetHeight < innerHeight ? y + 18 : y - details.offsetHeight - 10}px`;
}

const toggle = (item) => follow(item && item.job !== state.job ? item.job ?? null : null);

for (const view of Object.keys(data.views)) {
  Object.assign(add(byId("views"), "button", "", `By ${view}`), { value: view, onclick: () => show(view) });
}
byId("zoom-in").onclick = () => zoom(2);
byId("zoom-out").onclick = () => zoom(0.5);
byId("fit").onclick = () => zoom(0);
frame.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - frame.getBoundingClientRect().left);
}, { passive: false });
frame.onmousemove = (event) => describe(event.target.item, event.clientX, event.clientY);
frame.onmouseleave = () => describe(null);
frame.addEventListener("focusin", ({ target }) => {
  const box = target.getBoundingClientRect();
  describe(target.item, box.left, box.bottom - 10);
});
frame.onclick = (event) => toggle(event.target.item);
onkeydown = (event) => {
  if (event.key === "Escape") follow(null);
  if (event.key === "Enter" && event.target.item) toggle(event.target.item);
};
onresize = layOut;
show(state.view);
