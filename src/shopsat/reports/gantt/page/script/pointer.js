// What lies under the pointer, and its details. Dragging moves the chart.
const details = byId("details");
const SLACK = 3; // pixels by which the pointer may miss, or move in a click
let described = null;
let drag = null;

function itemAt(x, y) {
  const row = state.rows[rowIndexAt(y)];
  if (!row || x < sight.names || y < AXIS_HEIGHT) return null;
  const time = timeAt(x);
  const near = (kind, pixels) => spansOf(row.lane, kind).within(time - pixels / sight.scale, time + pixels / sight.scale);
  if (row.kind !== "bars") return near(row.kind, 0)[0];
  const depth = y - topOf(row) - row.headroom;
  const now = data.now && Math.abs(xOf(data.now) - x) <= SLACK ? { note: `now, ${moment(data.now)}` } : null;
  const noteOn = (spans, what) => spans.within(time, time).map(({ start, end }) => ({ note: `${what}, ${moment(start)} to ${moment(end)}` }))[0];
  const rest = noteOn(row.lane.rests, "break") ?? noteOn(row.lane.away, `${row.lane.name} is away`);
  if (depth < 0) return near("dates", 5).find(({ job }) => isJobLit(job)) ?? now ?? rest;
  if (depth > row.body + SLACK) return near("oldPlaces", 1).find(({ bar }) => isLit(bar)) ?? near("journeys", 1)[0]?.bar ?? now ?? rest;
  const [under, close] = [near("bars", 0), near("bars", SLACK)];
  const level = 1 - depth / row.body;
  const member = row.lane.kind === "machine" && under.find(({ layer }) => layer && layer.low <= level && level <= layer.high);
  const beside = ["setups", "blocks", "journeys"].flatMap((kind) => near(kind, 0))[0]?.bar;
  return member || (under.find(isLit) ?? beside ?? close.find(isLit) ?? under[0] ?? close[0] ?? now ?? rest);
}

async function textOf(item) {
  if (item.isLoad) return describeCell(item);
  if (item.meaning) return `${item.job.name}: ${item.meaning} ${moment(item.start)}`;
  if (item.bar) return `the old place of ${await textOf(item.bar)}`;
  return item.note ?? tooltipAt(item.tooltip);
}

// `x` and `y` are in the window.
async function describe(item, x, y) {
  described = item;
  const bar = item?.bar ?? item;
  if (bar !== state.pointed && (bar?.was || state.pointed?.was)) redraw();
  state.pointed = bar;
  const text = item && (await textOf(item));
  if (item !== described) return;
  details.hidden = !item;
  if (!item) return;
  if (details.textContent !== text) details.textContent = text;
  details.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - details.offsetWidth - 4))}px`;
  details.style.top = `${y + 18 + details.offsetHeight < innerHeight ? y + 18 : Math.max(0, y - details.offsetHeight - 10)}px`;
}

function placeOf(event) {
  const { left, top } = pane.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

canvas.onpointerdown = (event) => {
  drag = { x: event.clientX, y: event.clientY, left: frame.scrollLeft, top: frame.scrollTop, hasMoved: false };
  canvas.setPointerCapture(event.pointerId);
};
canvas.onpointermove = (event) => {
  if (drag && event.buttons === 1 && event.pointerType === "mouse") {
    const [across, down] = [event.clientX - drag.x, event.clientY - drag.y];
    drag.hasMoved ||= Math.hypot(across, down) > SLACK;
    if (drag.hasMoved) return frame.scrollTo(drag.left - across, drag.top - down);
  }
  const item = itemAt(...placeOf(event));
  canvas.style.cursor = item?.job || item?.bar || item?.isLoad ? "pointer" : "";
  describe(item, event.clientX, event.clientY);
};
canvas.onmouseleave = () => describe(null);
canvas.onclick = (event) => {
  if (drag?.hasMoved) return;
  const item = itemAt(...placeOf(event));
  describe(item, event.clientX, event.clientY); // a finger points only by touching
  state.cursor = null;
  choose(item);
};
frame.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, placeOf(event)[0]);
}, { passive: false });
