
/**
 * @typedef {{time: number, robot: number, shows: (layer: string) => boolean}} Moment
 * @typedef {[number, number]} Pixel
 */

const COLOURS = { ink: "#1f2933", chosen: "#1d4ed8", alarm: "#c2410c", stale: "#7e22ce", exact: "#0e7490", faint: "#9aa5b1" };
const MOST_EDGES = 4000;
const MOST_TRAIL_POINTS = 30000;

/**
 * Sizes the canvas to its box, and clears it.
 * @param {HTMLCanvasElement} canvas
 */
function freshContext(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "12px system-ui, sans-serif";
  return context;
}

/**
 * Draws a point far off the canvas nearer, on the same ray from `from`; canvases lose far points.
 * @param {Pixel} from
 * @param {Pixel} to
 * @returns {Pixel}
 */
function reined([x0, y0], [x, y]) {
  const share = Math.min(1, 1e5 / Math.max(Math.abs(x - x0), Math.abs(y - y0)));
  return [x0 + (x - x0) * share, y0 + (y - y0) * share];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Pixel[][]} lines
 * @param {string} colour
 */
function stroke(context, lines, colour, width = 1, dashes = /** @type {number[]} */ ([])) {
  const near = (/** @type {Pixel} */ [x, y]) => Math.abs(x) < 2e4 && Math.abs(y) < 2e4;
  context.beginPath();
  for (const line of lines) {
    for (let i = 1; i < line.length; ++i) {
      const [a, b] = near(line[i - 1]) ? [line[i - 1], line[i]] : [line[i], line[i - 1]];
      if (!near(a)) continue;
      context.moveTo(...a);
      context.lineTo(...reined(a, b));
    }
  }
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dashes);
  context.stroke();
  context.setLineDash([]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} glyph
 * @param {Pixel} at
 * @param {string} colour
 */
function mark(context, glyph, [x, y], colour, r = 5) {
  if (glyph === "×") return stroke(context, [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]], colour);
  if (glyph === "◇") return stroke(context, [[[x - r, y], [x, y - r], [x + r, y], [x, y + r], [x - r, y]]], colour, 1.5);
  context.beginPath();
  if (glyph === "■") context.rect(x - r, y - r, 2 * r, 2 * r);
  else context.arc(x, y, r, 0, 2 * Math.PI);
  context.fillStyle = context.strokeStyle = colour;
  context.lineWidth = 2;
  return glyph === "○" ? context.stroke() : context.fill();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Pixel} centre
 * @param {boolean} mirrored
 */
function drawRegions(context, camera, [cx, cy], mirrored) {
  if (camera.scale > 1e5) {
    // The arcs are out of sight, and only the sides of a wedge at the robot could show.
    for (const { outline } of camera.trace.data.regions) {
      if (Math.hypot(...outline[outline.length - 1]) > 0) continue;
      const rays = [outline[0], outline[outline.length - 2]];
      stroke(context, rays.map(([x, y]) => [[cx, cy], [cx + x * 1e4, cy - y * 1e4]]), "#eab308");
    }
    return;
  }
  for (const { name, outline, fill, stroke: border, labelAt } of camera.trace.data.regions) {
    /** @type {Pixel[]} */
    const pixels = outline.map(([x, y]) => [cx + (mirrored ? -x : x) * camera.scale, cy - y * camera.scale]);
    context.beginPath();
    for (const pixel of pixels) context.lineTo(...pixel);
    context.fillStyle = fill;
    context.fill();
    if (border) stroke(context, [pixels], border);
    const [x, y] = pixels[Math.floor(pixels.length * labelAt)];
    context.fillStyle = "#52606d";
    context.fillText(name, x + (cx - x) * 0.04 - 8, y + (cy - y) * 0.04 + 4);
  }
}

/**
 * @param {Trace} trace
 * @param {Log<Move>[]} logs
 * @param {number} time
 * @param {(place: Place) => Pixel} project
 */
function trailsOf(trace, logs, time, project) {
  const most = MOST_TRAIL_POINTS / logs.length;
  return logs.map((log, robot) => {
    const count = log.count(time);
    const trail = [project(trace.data.start[robot])];
    // A long trail is thinned, but never its last stretch.
    for (let i = 0; i < count; i += i < count - most ? Math.ceil(count / most) : 1) {
      trail.push(project([log.entries[i][1], log.entries[i][2]]));
    }
    return trail;
  });
}

/**
 * The pairs that hold on to each other; only the chosen robot's where there are too many to read.
 * @param {Trace} trace
 * @param {Moment} moment
 */
function bondedPairs(trace, { time, robot }) {
  const sets = trace.robots.map((r) => trace.cycle(r, time)?.held ?? trace.data.held[r]);
  const partners = (/** @type {number} */ a, /** @type {number[]} */ among) =>
    among.filter((b) => trace.holds(sets[a], b) && trace.holds(sets[b], a)).map((b) => [a, b]);
  const pairs = [];
  for (const a of trace.robots) {
    pairs.push(...partners(a, trace.robots.slice(0, a)));
    if (pairs.length > MOST_EDGES) return partners(robot, trace.robots);
  }
  return pairs;
}

/**
 * @param {Camera} camera
 * @param {Moment} moment
 */
function drawPlane(camera, moment) {
  const { trace } = camera;
  const { time, robot, shows } = moment;
  const context = freshContext(camera.canvas);
  const project = camera.projection();
  const pixels = trace.robots.map((r) => project(trace.place(r, time)));
  const cycle = trace.cycle(robot, time);
  const eye = project(trace.place(robot, cycle?.time ?? time));
  const size = trace.robots.length > 40 ? 3 : 5;

  if (shows("regions")) drawRegions(context, camera, eye, trace.data.mirrored[robot] ?? false);
  if (shows("edges")) stroke(context, bondedPairs(trace, moment).map((pair) => pair.map((r) => pixels[r])), "#16a34a55");
  if (shows("trails")) {
    if (trace.data.twin) stroke(context, trailsOf(trace, trace.exactMoves, time, project), `${COLOURS.exact}44`, 4);
    stroke(context, trailsOf(trace, trace.moves, time, project), "#7b8794");
  }
  if (cycle && shows("snapshot")) {
    for (const other of trace.robots.filter((r) => r === robot || trace.holds(cycle.visible, r))) {
      const seen = project(trace.place(other, cycle.time));
      mark(context, "◇", seen, COLOURS.stale, size + 4);
      if (other === cycle.neighbour) stroke(context, [[eye, seen]], COLOURS.stale, 2, [2, 3]);
    }
  }
  const culprits = time === trace.length ? trace.data.violation?.robots ?? [] : [];
  if (culprits.length === 2) stroke(context, [culprits.map((r) => pixels[r])], COLOURS.alarm, 2, [7, 4]);
  for (const r of trace.robots) {
    const own = trace.cycle(r, time);
    const colour = r === robot ? COLOURS.chosen : COLOURS.ink;
    if (own?.pending) {
      stroke(context, [[pixels[r], project(own.destination)]], colour, 1, [4, 3]);
      mark(context, "×", project(own.destination), colour, size - 1);
    }
    if (trace.data.twin) mark(context, "○", project(trace.place(r, time, trace.exactMoves)), COLOURS.exact, size + 2);
    if (culprits.includes(r)) mark(context, "○", pixels[r], COLOURS.alarm, size + 9);
    mark(context, own?.terminates ? "■" : "●", pixels[r], colour, size);
    if (size > 3 || r === robot) context.fillText(String(r), pixels[r][0] + 13, pixels[r][1] - 11 + 26 * (r % 2));
  }
  const bottom = camera.canvas.clientHeight - 14;
  stroke(context, [[[14, bottom], [114, bottom]]], COLOURS.ink, 2);
  context.fillStyle = COLOURS.ink;
  context.fillText(((100 / camera.scale) * trace.data.unit).toPrecision(3), 14, bottom - 6);
}

/**
 * The events and the robots that the timeline shows around the present ones.
 * @param {Trace} trace
 * @param {Moment} moment
 */
function timelineWindow(trace, { time, robot }) {
  const around = (/** @type {number} */ at, /** @type {number} */ size, /** @type {number} */ total) =>
    Math.max(0, Math.min(at - (size >> 1), total - size));
  const rows = Math.min(trace.robots.length, 10);
  const events = Math.max(1, Math.min(trace.length, Math.max(80, 6 * trace.robots.length)));
  return { rows, events, rowHeight: 14, gutter: 36, firstRobot: around(robot, rows, trace.robots.length), firstEvent: around(time, events, trace.length) };
}

/**
 * A row for each robot: a violet tick for a Look, a blue bar for a move, a line while it waits.
 * @param {HTMLCanvasElement} canvas
 * @param {Trace} trace
 * @param {Moment} moment
 */
function drawTimeline(canvas, trace, moment) {
  const { rows, events, rowHeight, gutter, firstRobot, firstEvent } = timelineWindow(trace, moment);
  canvas.style.height = `${rows * rowHeight}px`;
  const context = freshContext(canvas);
  const cell = (canvas.clientWidth - gutter - 2) / events;
  const box = (/** @type {string} */ colour, /** @type {number[]} */ ...[x, y, width, height]) => {
    context.fillStyle = colour;
    context.fillRect(x, y, width, height);
  };
  for (let row = 0; row < rows; ++row) {
    const robot = firstRobot + row;
    const top = row * rowHeight;
    box(robot === moment.robot ? "#dbeafe" : "#fff", 0, top, canvas.clientWidth, rowHeight - 1);
    context.fillStyle = COLOURS.ink;
    context.fillText(String(robot), 3, top + 11);
    for (let time = firstEvent + 1; time <= Math.min(firstEvent + events, trace.length); ++time) {
      const left = gutter + (time - 1 - firstEvent) * cell;
      const cycle = trace.cycle(robot, time);
      const moves = trace.moves[robot];
      if (cycle?.pending || cycle?.terminates) box(cycle.pending ? COLOURS.faint : "#e4e7eb", left, top + 6, cell, 2);
      if (moves.times[moves.count(time) - 1] === time) box(COLOURS.chosen, left, top + 3, Math.max(2, cell - 1), 8);
      if (cycle?.time === time) box(cycle.terminates ? COLOURS.ink : COLOURS.stale, left, top, Math.max(2, Math.min(cell, 6)), 13);
    }
  }
  box(COLOURS.alarm, gutter + (moment.time - firstEvent) * cell - 1, 0, 2, rows * rowHeight);
}
