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

const [calendars, absences] = [data.calendars, data.absences].map((lists) => lists.map((rests) => new Spans((rests ?? []).map(spanOf))));
const NEVER = new Spans([]);
const followsParts = (lane) => lane.kind === "machine" || lane.kind === "job"; // blocking and travel take no people

// By view, kind and owner: its lanes. Only a job whose steps overlap has several.
const lanesByOwner = {};
const peopleLanesOf = (bar, view) => bar.people?.flatMap((person) => lanesByOwner[view].person[person] ?? []) ?? [];

// The first that it lies in, if any. The view's lanes must have been made.
function laneOf(bar, view) {
  if (view === "person") return peopleLanesOf(bar, view)[0];
  return lanesByOwner[view][view][view === "operator" ? bar.operator : bar[view].index]?.[view === "job" ? bar.tier : 0];
}

// An old plan's crews are not known.
function oldLaneOf(bar, view) {
  if (view === "machine") return lanesByOwner.machine.machine[bar.was.machine]?.[0];
  return view === "person" ? undefined : laneOf(bar, view);
}

// A job's dates are marked in the lane of its last operation.
function datesOf(job, view) {
  const last = job.bars.reduce((latest, bar) => (laneOf(bar, view) && !(bar.end < latest?.end) ? bar : latest), null);
  const dates = [[job.deadline, "deadline", "deadline"], [job.due, "due", job.lateBy ? "late" : "due"]];
  return dates.filter(([time]) => last && time !== null).map(([time, meaning, colour]) => (
    { lane: laneOf(last, view), start: time, end: time, job, meaning, colour }));
}

function emptyLane([kind, owner, name]) {
  const lists = { bars: [], setups: [], blocks: [], journeys: [], oldPlaces: [], dates: [] };
  const away = kind === "person" ? absences[data.absencesOf[owner]] : NEVER;
  return { kind, owner, name, away, rests: calendars[kind === "machine" ? data.calendarOf[owner] : 0], lists };
}

function putInto(lane, bar) {
  const { lists } = lane;
  lists.bars.push(bar);
  if (bar.setups && lane.kind === "machine") lists.setups.push(...bar.setups.map((piece) => ({ ...spanOf(piece), bar })));
  if (bar.leaves && followsParts(lane)) lists.blocks.push({ start: bar.end, end: bar.leaves, bar });
  if (bar.travel && followsParts(lane)) lists.journeys.push({ start: bar.start - bar.travel, end: bar.start, bar });
}

function lanesIn(view) {
  const lanes = data.lanes[view].map(emptyLane);
  lanesByOwner[view] = { [view]: [], person: [] };
  for (const lane of lanes) (lanesByOwner[view][lane.kind][lane.owner] ??= []).push(lane);
  for (const bar of bars) {
    const own = view !== "person" && laneOf(bar, view);
    if (own) putInto(own, bar);
    if (bar.people) for (const lane of peopleLanesOf(bar, view)) putInto(lane, bar);
    if (bar.was) oldLaneOf(bar, view)?.lists.oldPlaces.push({ ...bar.was, bar });
  }
  for (const job of has.dates ? jobs : []) for (const date of datesOf(job, view)) date.lane.lists.dates.push(date);
  return lanes;
}

const lanesByView = {};
const lanesOf = (view) => (lanesByView[view] ??= lanesIn(view));
const spansOf = (lane, kind) => (lane[kind] ??= new Spans(lane.lists[kind]));
const poolLanes = pools.map(({ name, levels }) => ({ name, lists: { levels } }));
const poolsIn = (view) => data.poolsIn[view].map((index) => poolLanes[index]);
