// The plan, as data.py packed it, and what the reader has chosen to see of it. The files of this folder make one script.
// Names reach the page only as textContent or on the canvas, so they are never taken for markup.
const byId = (id) => document.getElementById(id);

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function unpack(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

const data = await unpack(byId("data").textContent);
const spanOf = ([start, end]) => ({ start, end });

const machines = data.machines.name.map((name, index) => ({ index, name, label: data.machines.label[index] }));
const jobs = data.jobs.name.map((name, index) => {
  const { label, text, due, deadline, lateBy } = data.jobs;
  return { index, name, label: label[index], text: text[index], due: due[index], deadline: deadline[index], lateBy: lateBy[index], bars: [] };
});
const bars = data.bars.job.map((job, index) => {
  const { machine, operator, start, end, pieces, setups, critical, isNew, was, text, people, tier, travel, leaves } = data.bars;
  return {
    job: jobs[job], machine: machines[machine[index]], operator: operator[index], start: start[index], end: end[index],
    pieces: pieces[index], setups: setups[index], critical: critical[index], isNew: isNew[index], text: text[index],
    was: was[index] && { machine: was[index][0], ...spanOf(was[index].slice(1)) },
    people: people[index], tier: tier[index] ?? 0, travel: travel[index], leaves: leaves[index], batch: null, layer: null,
    tooltip: index, matches: true,
  };
});
for (const bar of bars) bar.job.bars.push(bar);
for (const [fullness, layers] of data.batches) {
  const batch = { fullness, members: layers.map(([index]) => bars[index]) };
  for (const [index, low, high] of layers) Object.assign(bars[index], { batch, layer: { low, high } });
}

let tooltipCount = bars.length;
const pools = data.pools.map(([name, levels]) => (
  { name, levels: levels.map(([start, end, share, away, isFull]) => ({ start, end, share, away, isFull, tooltip: tooltipCount++ })) }));

const packedTooltips = byId("tooltips").textContent.split("\n");
const tooltips = [];

async function tooltipAt(index) {
  const block = Math.floor(index / data.block);
  return (await (tooltips[block] ??= unpack(packedTooltips[block])))[index % data.block];
}

const hasChanged = (bar) => Boolean(bar.was || bar.isNew);
const has = {
  dates: jobs.some((job) => job.due !== null || job.deadline !== null),
  moves: bars.some((bar) => bar.was),
  newBars: bars.some((bar) => bar.isNew),
  pauses: bars.some((bar) => bar.pieces),
  setups: bars.some((bar) => bar.setups),
  blocking: bars.some((bar) => bar.leaves),
  travel: bars.some((bar) => bar.travel),
  criticalPath: bars.some((bar) => bar.critical),
};

const state = {
  view: data.view, // or "load"
  zoom: 1,
  query: "", centre: null, late: false, moved: false, // the filters
  found: jobs, // the jobs that pass them
  followed: null, // a job
  pointed: null, // the bar whose details show
  cursor: null, // the keyboard's {row, item}
  rows: [],
};
