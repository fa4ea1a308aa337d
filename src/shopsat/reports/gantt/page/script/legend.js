// Around the chart: how much was found, what the marks mean, and the jobs by their colours.
const MOST_KEYS = 300;
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function showCount() {
  const operations = counted(bars.reduce((sum, bar) => sum + bar.matches, 0), "operation");
  const share = isFiltered() ? `${state.found.length.toLocaleString("en")} of ` : "";
  const text = state.found.length ? `${share}${counted(jobs.length, "job")}, ${operations}` : "Nothing matches";
  byId("count").textContent = state.view === "load" ? "The load of all jobs" : text;
}

function showSigns() {
  const onMachines = state.view === "machine";
  const showsParts = onMachines || state.view === "job";
  const isHeld = data.load.centres.some(({ held }) => held.some(Boolean));
  const applies = state.view === "load" ? { load: true, loadSetup: has.setups, held: isHeld, rest: data.calendars.some(Boolean), now: data.now } : {
    bars: true,
    critical: has.criticalPath,
    setup: onMachines && has.setups,
    batch: onMachines && data.batches.length,
    blocked: showsParts && has.blocking,
    travel: showsParts && has.travel,
    deadline: jobs.some((job) => job.deadline !== null),
    due: jobs.some((job) => job.due !== null && !job.lateBy),
    missed: data.jobs.costliest.length,
    late: data.jobs.costliest.length,
    moved: has.moves,
    new: has.newBars,
    rest: onMachines ? data.calendars.some(Boolean) : data.calendars[0],
    now: data.now,
    away: lanesOf(state.view).some((lane) => lane.away.items.length) || poolsIn(state.view).some(({ lists }) => lists.levels.some(({ away }) => away)),
    pool: poolsIn(state.view).length,
  };
  for (const sign of byId("signs").children) sign.hidden = !applies[sign.dataset.for];
}

function addKey(key) {
  const entry = add(byId("legend"), "button");
  const [fill, stripe] = data.colours[key.index];
  add(entry, "i").style.background = stripe ? `linear-gradient(0deg, ${stripe} 4px, ${fill} 0)` : fill;
  entry.append(key.name.includes(key.label) ? key.name : `${key.label} ${key.name}`);
  if (key.lateBy) add(entry, "small", "", `late by ${key.lateBy}`);
  Object.assign(entry, { key, disabled: state.view === "job", onclick: () => (key === state.followed ? follow(null) : goTo(key)) });
}

function showKeys() {
  const keys = { load: [], job: machines }[state.view] ?? state.found;
  byId("legend").replaceChildren();
  keys.slice(0, MOST_KEYS).forEach(addKey);
  if (keys.length > MOST_KEYS) add(byId("legend"), "span", "hint", `and ${(keys.length - MOST_KEYS).toLocaleString("en")} more`);
  markFollowedKey();
}

function markFollowedKey() {
  for (const entry of byId("legend").querySelectorAll("button")) {
    entry.setAttribute("aria-pressed", entry.key === state.followed);
    if (entry.key === state.followed) entry.scrollIntoView({ block: "nearest" });
  }
}
