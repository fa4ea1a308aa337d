// Paints a lane of operations, with their setups, blocking, travel, dates and moves.
const FADED = 0.2;
const THINNEST = 2; // pixels to a bar, on average; below that, a lane shows only when it is busy
const LONE_WIDTH = 4; // the least, among bars so few that a thinner one would be overlooked
const MOST_NAMED_DATES = 15;
const MOST_TRACED_MOVES = 12;
const BLOCKED = hatching(colour.blocked);

const isCrowd = (shown) => shown.length * THINNEST > trackWidth();
const keyOf = (bar) => (state.view === "job" ? bar.machine : bar.job);
const piecesOf = (bar) => bar.pieces?.map(spanOf) ?? [bar];
const piecesOfAll = (shown) => (has.pauses ? shown.flatMap(piecesOf) : shown);
const inSight = (spans) => spans.within(timeAt(sight.names - 6), timeAt(sight.width + 6));

// The edges of each piece that is in sight.
function boxesOf(bar, leastWidth) {
  return piecesOf(bar).filter((piece) => xOf(piece.end) >= sight.names - 4).map((piece) => {
    const [left, right] = edgesOf(piece.start, piece.end);
    return [left, Math.max(right, left + leastWidth)];
  });
}

function drawRests(bar, top, height) {
  if (bar.pieces) fillBox(...edgesOf(bar.start, bar.end), top + height / 2 - 1, 2, colour.faint);
}

function drawOutline([left, right], top, height, isCritical, thickness) {
  if (isCritical) outlineBox(left, right, top, height, colour.ink, Math.min(2, (right - left) / 3));
  else if (right - left > 3) outlineBox(left, right, top, height, colour.faint, thickness);
}

// The first text that fits into the widest box.
function drawLabel(boxes, texts, middle) {
  const [left, right] = boxes.reduce((widest, box) => (box[1] - box[0] > widest[1] - widest[0] ? box : widest), [0, 0]);
  const text = fitting(texts, right - left);
  if (text) write(text, (left + right) / 2, middle);
}

function drawBar(bar, top, height, leastWidth) {
  const [key, boxes] = [keyOf(bar), boxesOf(bar, leastWidth)];
  const [fill, stripe] = data.colours[key.index];
  drawRests(bar, top, height);
  for (const box of boxes) {
    fillBox(...box, top, height, fill);
    if (stripe) fillBox(...box, top + height - 4, 4, stripe);
    drawOutline(box, top, height, bar.critical, 0.5);
  }
  drawLabel(boxes, [key.name, key.label], top + height / 2 - (stripe ? 1 : 0));
}

// Its members lie in layers, each as high as its size. What is left white is room that is not used.
function drawBatch({ members, fullness }, top, height, leastWidth) {
  const [boxes, opacity] = [boxesOf(members[0], leastWidth), brush.globalAlpha];
  drawRests(members[0], top, height);
  for (const box of boxes) fillBox(...box, top, height, colour.paper);
  for (const bar of members) {
    const { low, high } = bar.layer;
    brush.globalAlpha = isLit(bar) ? 1 : FADED;
    const thickness = height * (high - low);
    for (const box of boxesOf(bar, leastWidth)) fillBox(...box, top + height * (1 - high), thickness - (low && thickness > 3 ? 0.5 : 0), data.colours[bar.job.index][0]);
  }
  brush.globalAlpha = opacity;
  for (const box of boxes) drawOutline(box, top, height, members.some((bar) => bar.critical), 1);
  const lists = [...["name", "label"].map((field) => members.map((bar) => bar.job[field]).join(", ")), counted(members.length, "job")];
  drawLabel(boxes, [...lists.map((text) => `${text} (${fullness})`), fullness], top + height / 2);
}

// Travel lies below a machine's bars, and between those of a job.
function drawWaits({ lane, body, footroom }, top, passes) {
  const [setups, blocks, journeys] = ["setups", "blocks", "journeys"].map((kind) => inSight(spansOf(lane, kind)).filter(passes));
  fillSpans(setups, top + body / 2 - 4, 8, colour.setup);
  fillSpans(blocks, top + 3, body - 6, BLOCKED);
  for (const y of [top + 3, top + body - 4]) fillSpans(blocks, y, 1, colour.blocked);
  const y = top + (lane.kind === "machine" ? body + footroom - ARROW_ROOM + 2 : body / 2);
  for (const { start, end } of thinned(journeys, 4)) if ((end - start) * sight.scale >= 1) arrow(...edgesOf(start, end), y, colour.travel);
}

function drawBars(lane, shown, top, height) {
  if (isCrowd(shown)) {
    fillSpans(piecesOfAll(shown), top, height, colour.crowd);
    fillSpans(piecesOfAll(shown.filter((bar) => bar.critical)), top + height - 4, 4, colour.ink);
  } else {
    const leastWidth = shown.length * 10 * LONE_WIDTH < trackWidth() ? LONE_WIDTH : 1;
    const wholeOf = (bar) => (lane.kind === "machine" && bar.batch) || bar;
    for (const whole of new Set(shown.map(wholeOf))) (whole.members ? drawBatch : drawBar)(whole, top, height, leastWidth);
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

function drawLane(row, top) {
  const { lane, body } = row;
  const [shown, oldPlaces, dates] = ["bars", "oldPlaces", "dates"].map((kind) => inSight(spansOf(lane, kind)));
  for (const lit of [false, true]) {
    brush.globalAlpha = lit ? 1 : FADED;
    drawWaits(row, top, ({ bar }) => isLit(bar) === lit);
    drawBars(lane, shown.filter((bar) => isLit(bar) === lit), top, body);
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
  const picked = has.moves && state.view !== "load" && (state.followed || isFiltered()) ? bars.filter((bar) => bar.was && isLit(bar)) : [];
  new Set([...(picked.length <= MOST_TRACED_MOVES ? picked : []), ...(state.pointed?.was ? [state.pointed] : [])]).forEach(traceMove);
}
