// The keys. A cursor goes from bar to bar, among those that pass the filters, and shows the details of each.
const stopsIn = (row) => spansOf(row.lane, row.kind).items.filter((item) => item.matches !== false);

function moveCursor(row, item) {
  if (!item) return;
  state.cursor = { row, item };
  bringIntoSight(row, item);
  const { left, top } = pane.getBoundingClientRect();
  describe(item, left + edgesOf(item.start, item.end)[0], top + topOf(row) + row.height - 14);
  redraw();
}

// To the first row from `index` on, going by `step`, that has a stop; and there to the one nearest to `time`.
function moveToRow(index, step, time) {
  for (; state.rows[index]; index += step) {
    const stops = stopsIn(state.rows[index]);
    const distance = ({ start, end }) => Math.max(start - time, time - end, 0);
    if (stops.length) return moveCursor(state.rows[index], stops.reduce((best, item) => (distance(item) < distance(best) ? item : best)));
  }
}

const startCursor = () => moveToRow(rowIndexAt(AXIS_HEIGHT), 1, timeAt(sight.names));

function moveAlong({ row, item }, step) {
  const stops = stopsIn(row);
  moveCursor(row, stops[stops.indexOf(item) + step]);
}

const moveAcross = ({ row, item }, step) => moveToRow(row.index + step, step, (item.start + item.end) / 2);
const cursorKeys = new Map(Object.entries({
  ArrowLeft: (cursor) => moveAlong(cursor, -1),
  ArrowRight: (cursor) => moveAlong(cursor, 1),
  ArrowUp: (cursor) => moveAcross(cursor, -1),
  ArrowDown: (cursor) => moveAcross(cursor, 1),
  Home: ({ row }) => moveCursor(row, stopsIn(row)[0]),
  End: ({ row }) => moveCursor(row, stopsIn(row).at(-1)),
  Enter: ({ item }) => choose(item),
}));

function zoomAtCursor(factor) {
  zoom(factor, state.cursor ? xOf(state.cursor.item.start) : undefined);
}

const pageKeys = new Map(Object.entries({
  "/": () => byId("search").focus(),
  "+": () => zoomAtCursor(2),
  "-": () => zoomAtCursor(0.5),
  0: () => zoom(0),
  Escape: () => (state.followed ? follow(null) : clearFilters()),
}));

frame.onfocus = () => frame.matches(":focus-visible") && startCursor();
frame.onblur = () => {
  state.cursor = null;
  describe(null);
  redraw();
};
onkeydown = (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target === byId("search") && key === "Enter") goToNextFound(event.shiftKey ? -1 : 1);
  else if (target === frame && cursorKeys.has(key)) (state.cursor ? cursorKeys.get(key) : startCursor)(state.cursor);
  else if (pageKeys.has(key) && (key === "Escape" || !target.matches("input, select"))) pageKeys.get(key)();
  else return;
  event.preventDefault();
};
