// Paints a lane of operations, with their setups, dates and moves.
const FADED = 0.2;
const THINNEST = 2; // pixels to a bar, on average; below that, a lane shows only when it is busy
const LONE_WIDTH = 4; // the least, among bars so few that a thinner one would be overlooked
const MOST_NAMED_DATES = 15;
const MOST_TRACED_MOVES = 12;

const isCrowd = (shown) => shown.length * THINNEST > trackWidth();
const keyOf = (bar) => (state.view === "job" ? bar.machine : bar.job);
const piecesOf = (bar) => bar.pieces?.map(spanOf) ?? [bar];
const piecesOfAll = (shown) => (has.pauses ? shown.flatMap(piecesOf) : shown);
const inSight = (spans) => spans.within(timeAt(sight.names - 6), timeAt(sight.width + 6));

function drawBar(bar, top, height, leastWidth) {
  const key = keyOf(bar);
  const [fill, stripe] = data.colours[key.index];
  if (bar.pieces) fillBox(...edgesOf(bar.start, bar.end), top + height / 2 - 1, 2, colour.faint);
  let widest = [0, 0];
  for (const piece of piecesOf(bar)) {
    if (xOf(piece.end) < sight.names - 4) continue;
    const edges = edgesOf(piece.start, piece.end);
    edges[1] = Math.max(edges[1], edges[0] + leastWidth);
    const width = edges[1] - edges[0];
    fillBox(...edges, top, height, fill);
    if (stripe) fillBox(...edges, top + height - 4, 4, stripe);
    if (bar.critical) outlineBox(...edges, top, height, colour.ink, Math.min(2, width / 3));
    else if (width > 3) outlineBox(...edges, top, height, colour.faint, 0.5);
    if (width > widest[1] - widest[0]) widest = edges;
  }
  const text = fitting([key.name, key.label], widest[1] - widest[0]);
  if (text) write(text, (widest[0] + widest[1]) / 2, top + height / 2 - (stripe ? 1 : 0));
}

function drawBars(shown, setups, top, height) {
  fillSpans(setups, top + height / 2 - 4, 8, colour.setup);
  if (isCrowd(shown)) {
    fillSpans(piecesOfAll(shown), top, height, colour.crowd);
    fillSpans(piecesOfAll(shown.filter((bar) => bar.critical)), top + height - 4, 4, colour.ink);
  } else {
    const leastWidth = shown.length * 10 * LONE_WIDTH < trackWidth() ? LONE_WIDTH : 1;
    for (const bar of shown) drawBar(bar, top, height, leastWidth);
  }
  fillSpans(piecesOfAll(shown.filter((bar) => bar.job.lateBy)), top + height + 1, 2.5, colour.late);
  fillSpans(piecesOfAll(shown.filter(hasChanged)), top - 4, 3, colour.moved);
  for (const bar of thinned(shown.filter((each) => each.isNew), 7)) {
    const [left, right] = edgesOf(bar.start, bar.end);
    write("+", (left + right) / 2, top - 9, colour.moved);
  }
}

// Among many, a date is only a triangle, lest it hide the bars, and the missed ones lie on top.
function drawDates(dates, top, height) {
  const areFew = state.followed || state.found.length <= MOST_NAMED_DATES;
  let free = sight.names;
  const some = (name) => thinned(dates.filter((date) => date.colour === name), 3);
  for (const date of areFew ? dates : ["due", "deadline", "late"].flatMap(some)) {
    const x = Math.round(xOf(date.start));
    triangle(x, top - 3, colour[date.colour]);
    if (areFew || state.view === "job") fillBox(x - 1, x + 1, top - 4, height + 7, colour[date.colour]);
    const text = areFew && state.view !== "job" && fitting([date.job.name, date.job.label], x - 6 - free);
    if (text) write(text, x - 7, top - 8, colour[date.colour], "right");
    free = x + 5;
  }
}

function drawLane({ lane, body }, top) {
  const [shown, setups, oldPlaces, dates] = ["bars", "setups", "oldPlaces", "dates"].map((kind) => inSight(spansOf(lane, kind)));
  for (const lit of [false, true]) {
    brush.globalAlpha = lit ? 1 : FADED;
    drawBars(shown.filter((bar) => isLit(bar) === lit), setups.filter(({ bar }) => isLit(bar) === lit), top, body);
  }
  if (isCrowd(shown.filter(isLit))) return;
  for (const { start, end } of thinned(oldPlaces.filter(({ bar }) => isLit(bar)), 1)) {
    outlineBox(...edgesOf(start, end), top + body + 5, 5, colour.moved, 1);
  }
  drawDates(dates.filter(({ job }) => isJobLit(job)), top, body);
}

// The old place at full height, with a line from there to the bar.
function traceMove(bar) {
  const [from, to] = [oldLaneOf(bar, state.view), laneOf(bar, state.view)].map((lane) => state.rowOfLane.get(lane));
  if (!from) return;
  const corner = ({ start }, row, depth) => [xOf(start), topOf(row) + row.headroom + depth];
  brush.setLineDash([4, 2]);
  if (xOf(bar.was.end) >= sight.names) outlineBox(...edgesOf(bar.was.start, bar.was.end), topOf(from) + from.headroom, from.body, colour.moved, 1.5);
  brush.setLineDash([]);
  if (to) line([corner(bar.was, from, from.body + 5), corner(bar, to, to.body)], colour.moved);
}

// Of the bar that is pointed at, and of those that are picked out, if they are few.
function traceMoves() {
  const picked = has.moves && (state.followed || isFiltered()) ? bars.filter((bar) => bar.was && isLit(bar)) : [];
  new Set([...(picked.length <= MOST_TRACED_MOVES ? picked : []), ...(state.pointed?.was ? [state.pointed] : [])]).forEach(traceMove);
}
