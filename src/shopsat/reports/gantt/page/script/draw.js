// Draws what is in sight, and nothing else, so a plan of any size takes about as long.
const TICK_ROOM = 86;
const painters = { bars: drawLane, cells: drawLoad, levels: drawPool };

function drawAxis(marks) {
  byId("axis").replaceChildren();
  for (const { time, text } of marks) add(byId("axis"), "span", "", text).style.left = `${Math.round(xOf(time))}px`;
}

function drawNames(rows) {
  byId("names").replaceChildren();
  for (const row of rows) {
    const name = Object.assign(add(byId("names"), "div", "name", row.lane.name), { title: row.lane.name });
    if (state.view === "job" && row.kind === "bars") {
      Object.assign(name, { className: "name job", onclick: () => goTo(jobs[row.lane.owner]) });
    }
    Object.assign(name.style, { top: `${topOf(row) + row.headroom}px`, lineHeight: `${row.body}px` });
  }
}

// Breaks that are finer than a few pixels would only darken the lane.
function drawGround(row) {
  if (row.kind !== "bars") return;
  if (row.isBanded) fillBox(sight.names, xOf(data.span), topOf(row), row.height, colour.band);
  const [rests, away] = [row.lane.rests, row.lane.away].map(inSight);
  if (away.length * 4 < trackWidth()) fillSpans(away, topOf(row) + 1, row.height - 2, colour.away);
  if (rests.length * 4 < trackWidth()) fillSpans(rests, topOf(row), row.height, colour.break);
  if (row.index && row.lane.kind !== state.rows[row.index - 1].lane.kind) fillBox(0, xOf(data.span), topOf(row), 1, colour.faint);
}

function drawCursor() {
  byId("cursor").hidden = !state.cursor;
  if (!state.cursor) return;
  const { row, item } = state.cursor;
  const [left, right] = edgesOf(item.start, item.end);
  const box = { left, top: topOf(row) + row.headroom, width: right - left, height: row.body };
  for (const [side, pixels] of Object.entries(box)) byId("cursor").style[side] = `${pixels}px`;
}

function draw() {
  measure();
  clearCanvas();
  const rows = rowsInSight();
  const marks = ticks(timeAt(sight.names), Math.min(timeAt(sight.width), fullSpan() - 10 / sight.scale), TICK_ROOM / sight.scale);
  const upright = (time, width, fill) => fillBox(Math.round(xOf(time)), Math.round(xOf(time)) + width, 0, sight.height, fill);
  rows.forEach(drawGround);
  for (const { time } of marks) upright(time, 1, colour.grid);
  for (const row of rows) painters[row.kind](row, topOf(row) + row.headroom);
  traceMoves();
  if (data.now) upright(data.now, 2, colour.now);
  drawAxis(marks);
  drawNames(rows);
  drawCursor();
  frame.setAttribute("aria-busy", false);
}

// Once for all that changes before the screen is next painted.
function redraw() {
  if (frame.getAttribute("aria-busy") === "true") return;
  frame.setAttribute("aria-busy", true);
  requestAnimationFrame(draw);
}
