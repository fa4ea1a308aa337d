// Times as text, and the ticks of the axis.
const HOUR = 3600; // seconds
const DAY = 24 * HOUR;
const spansYears = data.span * data.unit > 365 * DAY;
const LONG_LABEL = 1.4; // the room for a day with its year or its hour, against that for a day alone

function dateOf(time) {
  const date = new Date(1000 * Math.round(data.clock.epoch + time * data.unit));
  const [weekday, day, month, year, clock = ""] = date.toUTCString().split(/,? /);
  return { day: `${weekday} ${+day} ${month}${spansYears ? ` ${year}` : ""}`, time: clock.replace(/:00$/, "") };
}

const plain = (time) => `${+time.toPrecision(12)}`;
const moment = (time) => (data.clock ? `${dateOf(time).day} ${dateOf(time).time}` : plain(time));

// Round times from `from` to `to`, at least `least` apart. In a plan with dates, midnight names its day.
function ticks(from, to, least) {
  const seconds = data.clock?.steps.find((size) => size >= least * data.unit * (size < DAY || spansYears ? LONG_LABEL : 1));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = seconds ? seconds / data.unit : [1, 2, 5, 10, 20].map((factor) => factor * power).find((size) => size >= least);
  const lead = seconds ? data.clock.sinceMonday / data.unit : 0;
  const found = [];
  for (let count = Math.ceil((from + lead) / step - 1e-9); count * step - lead <= to; count++) {
    const time = count * step - lead;
    const date = seconds && dateOf(time);
    found.push({ time, text: !date ? plain(time) : date.time === "00:00" ? date.day : date.time });
  }
  // So that a few hours still say which day they are of.
  if (seconds < DAY && found.length) found[0].text = moment(found[0].time).replace(/ 00:00$/, "").replace(/ \d{4} /, " ");
  return found;
}
