// The load of each work centre, period by period, and the use of each pool.
const NEARLY_FULL = 95; // percent

const centres = data.load.centres.map(({ name, machines: members, work, setup, available }) => {
  const centre = { name, lists: {} };
  const { bounds } = data.load;
  centre.lists.cells = available.map((time, index) => (
    { centre, start: bounds[index], end: bounds[index + 1], work: work[index], setup: setup[index], available: time }));
  for (const member of members) machines[member].centre = centre;
  return centre;
});

const percentOf = (cell) => Math.round((100 * (cell.work + cell.setup)) / cell.available);
const amount = (time) => {
  const number = data.unit ? (time * data.unit) / HOUR : time;
  return number < 1 ? +number.toPrecision(2) : +number.toFixed(1);
};
const HOURS = data.unit ? " h" : "";

function describeCell(cell) {
  const isDay = data.clock && data.load.period === "day";
  const title = `${cell.centre.name}, ${isDay ? dateOf(cell.start).day : `${moment(cell.start)} to ${moment(cell.end)}`}`;
  if (!cell.available) return `${title}\nno working time`;
  const used = `${amount(cell.work + cell.setup)} of ${amount(cell.available)}${HOURS} used, ${percentOf(cell)}%`;
  return [title, used, ...(cell.setup ? [`${amount(cell.setup)}${HOURS} of that on setups`] : [])].join("\n");
}

function drawCell(cell, top, height) {
  const [left, edge] = edgesOf(cell.start, cell.end);
  const right = edge - (edge - left > 12 ? 3 : edge - left > 3 ? 1 : 0);
  fillBox(left, right, top, height, cell.available ? colour.band : colour.break);
  if (!cell.available) return;
  fillBox(left, right, top, 1, colour.grid);
  const [work, setup] = [cell.work, cell.setup].map((time) => (height * time) / cell.available);
  fillBox(left, right, top + height - work, work, percentOf(cell) >= NEARLY_FULL ? colour.pool_full : colour.pool);
  fillBox(left, right, top + height - work - setup, setup > 2 ? setup - 1 : setup, colour.setup);
  const used = `${amount(cell.work + cell.setup)} / ${amount(cell.available)}${HOURS}`;
  const text = fitting([`${used}, ${percentOf(cell)}%`, used, `${percentOf(cell)}%`], right - left);
  if (text) write(text, (left + right) / 2, top - 7);
}

function drawLoad({ lane, body }, top) {
  for (const cell of inSight(spansOf(lane, "cells"))) drawCell(cell, top, body);
}

// The line on top is the capacity. A column of pixels shows the most that is held within it.
function drawPool({ lane, body }, top) {
  const most = [];
  for (const { start, end, share } of inSight(spansOf(lane, "levels"))) {
    const [left, right] = edgesOf(start, end);
    for (let x = left; x < right; x++) most[x] = Math.max(most[x] ?? 0, share);
  }
  let left = 0;
  most.forEach((share, x) => {
    if (share !== most[x - 1]) left = x;
    if (share !== most[x + 1]) fillBox(left, x + 1, top + body * (1 - share), body * share, share < 1 ? colour.pool : colour.pool_full);
  });
  fillBox(sight.names, xOf(data.span), top - 1, 1, colour.ink);
}
