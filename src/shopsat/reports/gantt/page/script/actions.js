// What the pointer, the keys and the controls can do.
const LEAST_JOB_WIDTH = 80; // pixels; a job that is sought and would be narrower is zoomed in on

function refresh() {
  for (const button of byId("views").children) button.setAttribute("aria-pressed", button.value === state.view);
  for (const name of ["late", "moved"]) byId(name).setAttribute("aria-pressed", state[name]);
  for (const name of ["search", "late", "moved"]) byId(name).disabled = state.view === "load";
  byId("centre").selectedIndex = centres.indexOf(state.centre) + 1;
  byId("clear").hidden = !isFiltered();
  describe(null);
  showCount();
  showSigns();
  showKeys();
  stackRows();
  measure();
  redraw();
}

function show(view) {
  const time = timeAt(sight.names);
  state.view = view;
  refresh();
  setZoom(state.zoom, time, sight.names);
  frame.scrollTop = 0;
  measure();
  if (state.followed) scrollToJob(state.followed);
}

function filter(changes) {
  Object.assign(state, changes, { followed: null });
  applyFilters();
  refresh();
}

function clearFilters() {
  byId("search").value = "";
  filter({ query: "", centre: null, late: false, moved: false });
}

// The time under `x` stays where it is.
function zoom(factor, x = sight.names + trackWidth() / 2) {
  setZoom(state.zoom * factor, timeAt(x), x);
  redraw();
}

// From the left edge on; or from now, if the whole plan is in sight.
function zoomToSeconds(seconds) {
  setZoom(fullSpan() / (seconds / data.unit), state.zoom === 1 ? data.now : timeAt(sight.names), sight.names);
  redraw();
}

function follow(job) {
  state.followed = job;
  markFollowedKey();
  redraw();
}

function scrollToJob(job) {
  const row = job.bars.map((bar) => state.view !== "load" && state.rowOfLane.get(laneOf(bar, state.view))).find(Boolean);
  if (row) bringIntoSight(row);
}

function goTo(job) {
  const start = job.bars.reduce((first, bar) => Math.min(first, bar.start), Infinity);
  const end = job.bars.reduce((last, bar) => Math.max(last, bar.end), 0);
  const isPlain = xOf(start) >= sight.names && xOf(end) <= sight.width && xOf(end) - xOf(start) >= LEAST_JOB_WIDTH;
  if (!isPlain) showTimes(start - (end - start) / 4, end + (end - start) / 4);
  scrollToJob(job);
  follow(job);
}

function goToNextFound(step) {
  const { found, followed } = state;
  const place = found.includes(followed) ? found.indexOf(followed) + step : Math.min(step, 0);
  if (found.length) goTo(found.at(place % found.length));
}

// A click, or Enter: a column of load opens its work, and anything of a job follows that job or lets it go.
function choose(item) {
  if (item?.isLoad) {
    state.view = item.centre ? "machine" : "person";
    filter({ centre: item.centre });
    return showTimes(item.start, item.end);
  }
  const job = (item?.bar ?? item)?.job;
  follow(job && job !== state.followed ? job : null);
}
