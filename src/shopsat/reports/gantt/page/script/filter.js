// Which bars pass the search and the filters, and which lanes are left to show.
const isFiltered = () => Boolean(state.query || state.centre || state.late || state.moved);
const isLit = (bar) => (state.followed ? bar.job === state.followed : bar.matches);
const isJobLit = (job) => (state.followed ? job === state.followed : job.bars.some((bar) => bar.matches));
const isInCentre = (machine) => !state.centre || machine.centre === state.centre;

const folded = (text) => text.normalize("NFKC").toLowerCase();
const jobText = (job) => (job.folded ??= folded(`${job.name}\n${job.text}\n`));
const barText = (bar) => (bar.folded ??= bar.text && folded(bar.text));
const mentions = (bar, text) => jobText(bar.job).includes(text) || barText(bar).includes(text);

// The narrowest reading that finds anything: a job's whole name, a part of one name or label, or words in any order.
function searchFor(query) {
  const phrase = folded(query);
  const words = phrase.split(/\s+/);
  const named = (bar) => jobText(bar.job).startsWith(`${phrase}\n`);
  return [named, (bar) => mentions(bar, phrase)].find((reading) => bars.some(reading))
    ?? ((bar) => words.every((word) => mentions(bar, word)));
}

function applyFilters() {
  const isFound = state.query ? searchFor(state.query) : () => true;
  for (const bar of bars) {
    bar.matches = isInCentre(bar.machine) && (!state.late || bar.job.lateBy !== null) && (!state.moved || hasChanged(bar)) && isFound(bar);
  }
  const ordered = state.late ? data.jobs.costliest.map((index) => jobs[index]) : jobs;
  state.found = ordered.filter((job) => job.bars.some((bar) => bar.matches));
}

// A machine also stays for the work that has left it, or for belonging to the chosen work centre.
function lanesToShow() {
  const lanes = lanesOf(state.view);
  if (!isFiltered()) return lanes;
  if (state.view === "job") return state.found.map((job) => lanes[job.index]);
  const matters = ({ lists }) => lists.bars.some((bar) => bar.matches) || lists.oldPlaces.some(({ bar }) => bar.matches);
  return lanes.filter(state.view === "machine" && state.centre ? (lane) => isInCentre(machines[lane.index]) : matters);
}
