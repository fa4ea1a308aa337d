// The load of each work centre, skill and person, period by period, and the use of each pool.
const NEARLY_FULL = 95; // percent

// `held` is time in which a machine is blocked, or its operation rests for its people.
function loadLane({ name, machines: members, work, setup, held, available }) {
  const lane = { name, lists: {} };
  const { bounds } = data.load;
  lane.lists.cells = available.map((time, index) => ({
    isLoad: true, name, centre: members ? lane : null, start: bounds[index], end: bounds[index + 1],
    work: work[index], setup: setup?.[index] ?? 0, held: held?.[index] ?? 0, available: time,
  }));
  for (const member of members ?? []) machines[member].centre = lane;
  return lane;
}

const centres = data.load.centres.map(loadLane);
const loadLanes = [...centres, ...data.load.people.map(loadLane)];

const usedIn = (cell) => cell.work + cell.setup + cell.held;
const percentOf = (cell) => Math.round((100 * usedIn(cell)) / cell.available);
const amount = (time) => {
  const number = data.unit ? (time * data.unit) / HOUR : time;
  return number < 1 ? +number.toPrecision(2) : +number.toFixed(1);
};
const HOURS = data.unit ? " h" : "";

function describeCell(cell) {
  const isDay = data.clock && data.load.period === "day";
  const title = `${cell.name}, ${isDay ? dateOf(cell.start).day : `${moment(cell.start)} to ${moment(cell.end)}`}`;
  if (!cell.available) return `${title}\nno working time`;
  const used = `${amount(usedIn(cell))} of ${amount(cell.available)}${HOURS} used, ${percentOf(cell)}%`;
  const parts = [[cell.setup, "on setups"], [cell.held, "blocked, or resting for people"]].filter(([time]) => time);
  return [title, used, ...parts.map(([time, what]) => `${amount(time)}${HOURS} of that ${what}`)].join("\n");
}

function drawCell(cell, top, height) {
  const [left, edge] = edgesOf(cell.start, cell.end);
  const right = edge - (edge - left > 12 ? 3 : edge - left > 3 ? 1 : 0);
  fillBox(left, right, top, height, cell.available ? colour.band : colour.break);
  if (!cell.available) return;
  fillBox(left, right, top, 1, colour.grid);
  const [work, setup, held] = [cell.work, cell.setup, cell.held].map((time) => (height * time) / cell.available);
  fillBox(left, right, top + height - work, work, percentOf(cell) >= NEARLY_FULL ? colour.pool_full : colour.pool);
  fillBox(left, right, top + height - work - setup, setup > 2 ? setup - 1 : setup, colour.setup);
  fillBox(left, right, top + height - work - setup - held, held, BLOCKED);
  const used = `${amount(usedIn(cell))} / ${amount(cell.available)}${HOURS}`;
  const text = fitting([`${used}, ${percentOf(cell)}%`, used, `${percentOf(cell)}%`], right - left);
  if (text) write(text, (left + right) / 2, top - 7);
}

function drawLoad({ lane, body }, top) {
  for (const cell of inSight(spansOf(lane, "cells"))) drawCell(cell, top, body);
}

// The line on top is the capacity, and what is away hangs from there. A column of pixels shows its busiest level.
function drawPool({ lane, body }, top) {
  const most = [];
  for (const level of inSight(spansOf(lane, "levels"))) {
    const [left, right] = edgesOf(level.start, level.end);
    for (let x = left; x < right; x++) if (!(most[x]?.share >= level.share)) most[x] = level;
  }
  let left = 0;
  most.forEach((level, x) => {
    if (level !== most[x - 1]) left = x;
    if (level === most[x + 1]) return;
    fillBox(left, x + 1, top, body * level.away, colour.away);
    fillBox(left, x + 1, top + body * (1 - level.share), body * level.share, level.isFull ? colour.pool_full : colour.pool);
  });
  fillBox(sight.names, xOf(data.span), top - 1, 1, colour.ink);
}
