// Where things are. The sheet is as large as the whole chart, but empty: it only gives the frame its scroll bars.
// The pane sticks to the frame, and shows the part in sight. Positions are pixels from the pane's top left.
const [frame, sheet, pane] = ["frame", "sheet", "pane"].map(byId);
const LETTER = 7;
const AXIS_HEIGHT = 24;
const RIGHT_MARGIN = 24;
const ARROW_ROOM = 7; // below a machine's bars, for travel
const WIDEST_NAMES = 220;
const WIDEST_SHEET = 8e6; // browsers lay out little more
const MOST_ZOOM = Math.max(500, bars.length / 10);

const sight = { names: 0, width: 0, height: 0, left: 0, top: 0, scale: 1 }; // scale: pixels to a unit of time
const fullSpan = () => (state.view === "load" ? Math.max(data.load.bounds.at(-1), data.span) : data.span);
const trackWidth = () => Math.max(sight.width - sight.names - RIGHT_MARGIN, 50);
const xOf = (time) => sight.names + time * sight.scale - sight.left;
const timeAt = (x) => (x - sight.names + sight.left) / sight.scale;
const topOf = (row) => row.top - sight.top;
const rowIndexAt = (y) => firstWhere(state.rows.length, (index) => topOf(state.rows[index]) + state.rows[index].height > y);
const rowsInSight = () => state.rows.slice(rowIndexAt(AXIS_HEIGHT), rowIndexAt(sight.height) + 1);

// A row is a lane in its place. Its bars or columns lie `headroom` below its top, and are `body` high.
function rowsOfView() {
  if (state.view === "load") {
    const shown = state.centre ? [state.centre] : loadLanes;
    return shown.map((lane) => ({ lane, kind: "cells", headroom: 20, body: loadLanes.length > 12 ? 28 : 52, footroom: 4 }));
  }
  const count = data.lanes[state.view].length;
  const body = count > 30 ? 18 : count > 12 ? 22 : 28;
  const headroom = has.dates || has.newBars ? 14 : has.moves ? 6 : 4;
  const footroom = has.moves ? 11 : 4;
  const arrowRoom = (lane) => (has.travel && lane.kind === "machine" ? ARROW_ROOM : 0);
  return [
    ...lanesToShow().map((lane) => ({ lane, kind: "bars", headroom, body, footroom: footroom + arrowRoom(lane) })),
    ...poolsIn(state.view).map((lane) => ({ lane, kind: "levels", headroom: 10, body: 30, footroom: 2 })),
  ];
}

function stackRows() {
  state.rows = rowsOfView();
  state.cursor = null;
  let [top, owners] = [AXIS_HEIGHT, 0];
  state.rows.forEach((row, index) => {
    owners += row.lane.name !== ""; // the lanes of one job share a band
    Object.assign(row, { index, top, isBanded: owners % 2 === 1, height: row.headroom + row.body + row.footroom });
    top += row.height;
  });
  state.rowOfLane = new Map(state.rows.filter((row) => row.kind === "bars").map((row) => [row.lane, row]));
  const lanes = state.view === "load" ? loadLanes : [...lanesOf(state.view), ...poolsIn(state.view)];
  sight.names = Math.min(20 + 1.25 * LETTER * lanes.reduce((most, { name }) => Math.max(most, name.length), 0), WIDEST_NAMES);
  sheet.style.setProperty("--names", `${sight.names}px`);
  sheet.style.height = `${Math.max(top, 60)}px`;
}

function measure() {
  sight.width = frame.clientWidth;
  sight.scale = (trackWidth() * state.zoom) / fullSpan();
  sheet.style.width = `${sight.names + trackWidth() * state.zoom + RIGHT_MARGIN}px`;
  Object.assign(sight, { height: frame.clientHeight, left: frame.scrollLeft, top: frame.scrollTop });
}

// Zooms so that `time` comes to lie at `x`.
function setZoom(zoom, time, x) {
  state.zoom = Math.max(1, Math.min(zoom, MOST_ZOOM, WIDEST_SHEET / trackWidth()));
  measure();
  frame.scrollLeft += xOf(time) - x;
  measure();
}

const showTimes = (from, to) => setZoom(fullSpan() / (to - from), (from + to) / 2, sight.names + trackWidth() / 2);

// Scrolls as little as it can.
function bringIntoSight(row, item) {
  const [above, below] = [topOf(row) - AXIS_HEIGHT, topOf(row) + row.height - sight.height];
  frame.scrollTop += above < 0 ? above : Math.max(below, 0);
  if (item) {
    const [before, after] = [xOf(item.start) - sight.names - RIGHT_MARGIN, xOf(item.end) + RIGHT_MARGIN - sight.width];
    frame.scrollLeft += before < 0 ? before : Math.min(Math.max(after, 0), before);
  }
  measure();
}
