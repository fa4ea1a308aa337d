// Which bars pass the search and the filters, and which lanes are left to show.
const isFiltered = () => Boolean(state.query || state.centre || state.late || state.moved);
const isLit = (bar) => (state.followed ? bar.job === state.followed : bar.matches);
const jobMatches = (job) => job.bars.some((bar) => bar.matches);
const isJobLit = (job) => (state.followed ? job === state.followed : jobMatches(job));
const isInCentre = (machine) => !state.centre || machine.centre === state.centre;

const folded = (text) => text.normalize("NFKC").toLowerCase();
const jobText = (job) => (job.folded ??= folded(`${job.name}\n${job.text}`));
const barText = (bar) => (bar.folded ??= bar.text && folded(bar.text));
const mentions = (bar, text) => jobText(bar.job).includes(text) || barText(bar).includes(text);

// So that "order 1" does not find "order 12".
function withWholeNumbers(phrase) {
  const literal = phrase.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp((/^\d/.test(phrase) ? "(?<!\\d)" : "") + literal + (/\d$/.test(phrase) ? "(?!\\d)" : ""));
}

// The narrowest of these readings that finds anything.
function searchFor(query) {
  const phrase = folded(query);
  const [whole, words] = [withWholeNumbers(phrase), phrase.split(/\s+/)];
  const readings = [
    (bar) => whole.test(jobText(bar.job)) || whole.test(barText(bar)),
    (bar) => mentions(bar, phrase),
    (bar) => words.every((word) => mentions(bar, word)),
  ];
  return readings.find((reading) => bars.some(reading)) ?? (() => false);
}

function applyFilters() {
  const isFound = state.query ? searchFor(state.query) : () => true;
  for (const bar of bars) {
    bar.matches = isInCentre(bar.machine) && (!state.late || bar.job.lateBy !== null) && (!state.moved || hasChanged(bar)) && isFound(bar);
  }
  const ordered = state.late ? data.jobs.costliest.map((index) => jobs[index]) : jobs;
  state.found = ordered.filter(jobMatches);
}

// A machine also stays for the work that has left it, for a job's date, or for belonging to the chosen work centre.
function lanesToShow() {
  const lanes = lanesOf(state.view);
  if (!isFiltered()) return lanes;
  if (state.view === "job") return state.found.flatMap((job) => lanesByOwner.job.job[job.index]);
  const matters = ({ lists }) => lists.bars.some((bar) => bar.matches)
    || lists.oldPlaces.some(({ bar }) => bar.matches) || lists.dates.some(({ job }) => jobMatches(job));
  return lanes.filter((lane) => (lane.kind === "machine" && state.centre ? isInCentre(machines[lane.owner]) : matters(lane)));
}
