// What lies in each lane of a view, kept so that the part in sight is found without a look at the rest.

// The first index below `count` at which `holds` is true, given that it stays true from there on.
function firstWhere(count, holds) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

// Things with a start and an end, in order of time. They may overlap.
class Spans {
  constructor(items) {
    this.items = items.sort((a, b) => a.start - b.start);
    let latest = -Infinity;
    this.reach = items.map((item) => (latest = Math.max(latest, item.end)));
  }

  within(from, to) {
    const { items, reach } = this;
    const first = firstWhere(items.length, (index) => reach[index] >= from);
    return items.slice(first, firstWhere(items.length, (index) => items[index].start > to)).filter((item) => item.end >= from);
  }
}

const calendars = data.calendars.map((rests) => new Spans((rests ?? []).map(spanOf)));
const laneOf = (bar, view) => (view === "operator" ? bar.operator : bar[view].index);
const oldLaneOf = (bar, view) => (view === "machine" ? bar.was.machine : laneOf(bar, view));

// A job's dates are marked in the lane of its last operation.
function datesOf(job, view) {
  const last = job.bars.reduce((latest, bar) => (laneOf(bar, view) !== null && !(bar.end < latest?.end) ? bar : latest), null);
  const dates = [[job.deadline, "deadline", "deadline"], [job.due, "due", job.lateBy ? "late" : "due"]];
  return dates.filter(([time]) => last && time !== null).map(([time, meaning, colour]) => (
    { lane: laneOf(last, view), start: time, end: time, job, meaning, colour }));
}

function lanesIn(view) {
  const lanes = data.lanes[view].map((name, index) => (
    { name, index, rests: calendars[view === "machine" ? data.calendarOf[index] : 0], lists: { bars: [], setups: [], oldPlaces: [], dates: [] } }));
  for (const bar of bars) {
    const lists = lanes[laneOf(bar, view)]?.lists;
    lists?.bars.push(bar);
    if (bar.setups && view === "machine") lists.setups.push(...bar.setups.map((piece) => ({ ...spanOf(piece), bar })));
    if (bar.was) lanes[oldLaneOf(bar, view)]?.lists.oldPlaces.push({ ...bar.was, bar });
  }
  for (const job of has.dates ? jobs : []) for (const date of datesOf(job, view)) lanes[date.lane].lists.dates.push(date);
  return lanes;
}

const lanesByView = {};
const lanesOf = (view) => (lanesByView[view] ??= lanesIn(view));
const spansOf = (lane, kind) => (lane[kind] ??= new Spans(lane.lists[kind]));
const poolLanes = pools.map(({ name, levels }) => ({ name, lists: { levels } }));
