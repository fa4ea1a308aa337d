// The few shapes that are painted on the canvas.
const canvas = byId("canvas");
const brush = canvas.getContext("2d");
const pageStyle = getComputedStyle(document.documentElement);
const colour = new Proxy({}, { get: (known, name) => (known[name] ??= pageStyle.getPropertyValue(`--${name}`).trim()) });

function clearCanvas() {
  const [width, height] = [sight.width, sight.height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  for (const { style } of [pane, canvas]) Object.assign(style, { width: `${sight.width}px`, height: `${sight.height}px` });
  brush.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  brush.clearRect(0, 0, sight.width, sight.height);
  Object.assign(brush, { font: "11px system-ui, sans-serif", textBaseline: "middle" });
}

// Whole pixels, at least one apart, and not far out of sight.
function edgesOf(start, end) {
  const left = Math.max(Math.round(xOf(start)), sight.names - 4);
  return [left, Math.max(Math.min(Math.round(xOf(end)), sight.width + 4), left + 1)];
}

function fillBox(left, right, top, height, fill) {
  brush.fillStyle = fill;
  brush.fillRect(left, top, right - left, height);
}

function outlineBox(left, right, top, height, stroke, thickness) {
  Object.assign(brush, { strokeStyle: stroke, lineWidth: thickness });
  brush.strokeRect(left + thickness / 2, top + thickness / 2, Math.max(right - left - thickness, 0), height - thickness);
}

// Spans that touch are painted as one. So the painting is bounded by the pixels, however many spans there are.
function fillSpans(spans, top, height, fill) {
  let [left, right] = [0, 0];
  for (const span of spans) {
    const [from, to] = edgesOf(span.start, span.end);
    if (from > right) {
      fillBox(left, right, top, height, fill);
      left = from;
    }
    right = Math.max(right, to);
  }
  fillBox(left, right, top, height, fill);
}

function line(points, stroke, thickness = 1) {
  Object.assign(brush, { strokeStyle: stroke, lineWidth: thickness });
  brush.beginPath();
  for (const [x, y] of points) brush.lineTo(x, y);
  brush.stroke();
}

// It points to the right.
function arrow(left, right, y, stroke) {
  line([[left, y], [right, y]], stroke, 1.5);
  line([[right - 3, y - 3], [right, y], [right - 3, y + 3]], stroke, 1.5);
}

// A fill of slanting strokes on white.
function hatching(stroke) {
  const tile = Object.assign(document.createElement("canvas"), { width: 6, height: 6 }).getContext("2d");
  tile.fillStyle = colour.paper;
  tile.fillRect(0, 0, 6, 6);
  tile.fillStyle = stroke;
  for (let x = 0; x < 6; x++) tile.fillRect(x, 5 - x, 1, 1);
  return brush.createPattern(tile.canvas, "repeat");
}

// Its tip points down at x, y.
function triangle(x, y, fill) {
  brush.fillStyle = fill;
  brush.beginPath();
  for (const corner of [[x, y], [x - 4.5, y - 7], [x + 4.5, y - 7]]) brush.lineTo(...corner);
  brush.fill();
}

function write(text, x, y, fill = colour.ink, align = "center") {
  Object.assign(brush, { fillStyle: fill, textAlign: align });
  brush.fillText(text, x, y);
}

const fitting = (texts, room) => texts.find((text) => 4 * text.length < room && brush.measureText(text).width + 3 <= room);

// Of spans in order of time, those that start at least `pixels` after the last one that was kept.
function thinned(spans, pixels) {
  let free = -Infinity;
  return spans.filter(({ start }) => start >= free && ((free = start + pixels / sight.scale), true));
}
