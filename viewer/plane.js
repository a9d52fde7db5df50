// The robots in the plane, at one moment.

/** @typedef {{time: number, robot: number, shows: (layer: string) => boolean}} Moment */

const MOST_EDGES = 4000;
const MOST_TRAIL_POINTS = 30000;
const MOST_NAMED = 40;

/** One drawing. It keeps the labels that it placed and the kinds of things that it drew. */
class Plane {
  /**
   * @param {Trace} trace
   * @param {Camera} camera
   * @param {Moment} moment
   */
  constructor(trace, camera, { time, robot, shows }) {
    this.trace = trace;
    this.camera = camera;
    this.time = time;
    this.robot = robot;
    this.context = freshContext(camera.canvas);
    this.labels = new Labels(this.context);
    /** @type {Set<string>} */
    this.drawn = new Set();
    this.project = camera.projection();
    this.pixels = trace.robots.map((r) => this.pixel(r, time));
    this.size = trace.robots.length > MOST_NAMED ? 3 : 5;
    this.cycle = trace.cycle(robot, time);
    this.eye = this.pixel(robot, this.cycle?.time ?? time);
    this.culprits = trace.culprits();

    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = element("lens");
    this.labels.reserved.push({ x: offsetLeft, y: offsetTop, width: offsetWidth, height: offsetHeight });
    this.drawScaleBar();
    this.nameRobots();
    if (shows("regions")) this.drawRegions();
    if (shows("edges") && trace.data.bond) this.drawBonds();
    if (shows("trails")) this.drawTrails();
    if (shows("snapshot")) this.drawSnapshot();
    if (shows("snapshot") || trace.robots.length > 8) this.drawLimit();
    this.drawViolation();
    for (const r of [...trace.robots.filter((other) => other !== robot), robot]) this.drawRobot(r);
    this.drawInset();
    this.labels.draw(this.size > 3 ? this.pixels : [this.pixels[robot]]);
    camera.canvas.setAttribute("aria-label", `The robots in the plane: ${this.labels.placed.map(({ text }) => text).join("; ")}`);
  }

  /**
   * @param {number} robot
   * @param {number} time
   */
  pixel(robot, time) {
    return this.project(this.trace.place(robot, time));
  }

  drawScaleBar() {
    const perPixel = this.trace.unit / this.camera.scale;
    const exponent = Math.floor(Math.log10(60 * perPixel));
    const length = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((l) => l >= 60 * perPixel) ?? 0;
    const bottom = this.camera.canvas.clientHeight - 10;
    stroke(this.context, [[[14, bottom], [14 + length / perPixel, bottom]]], COLOURS.ink, 2);
    this.labels.add(typeset(String(length)), [0, bottom], COLOURS.ink);
  }

  /** Once the picture is a small part of the whole swarm, this says which, if a corner is free. */
  drawInset() {
    const { trace, camera, context } = this;
    const places = trace.robots.map((r) => trace.place(r, this.time));
    const [width, height] = [Math.min(170, camera.canvas.clientWidth / 3), Math.min(130, camera.canvas.clientHeight / 3)];
    const whole = new Camera(/** @type {HTMLCanvasElement} */ ({ clientWidth: width, clientHeight: height }));
    whole.fit([...places, ...trace.robots.map((r) => trace.place(r, 0))]);
    if (camera.scale / whole.scale < (3 * camera.canvas.clientWidth) / width) return;
    whole.zoom(1.5);
    const left = camera.canvas.clientWidth - width - 8;
    const coversNothing = (/** @type {number} */ top) =>
      this.labels.reserved.every((box) => box.x + box.width < left || box.y + box.height < top) &&
      [...this.pixels, ...this.labels.wishes.map(({ at }) => at)].every(([x, y]) => x < left - 16 || x > left + width + 16 || y < top - 16 || y > top + height + 34);
    const top = [8, camera.canvas.clientHeight - height - 26].find(coversNothing);
    if (top === undefined) return;
    const project = whole.projection();
    /** @type {(place: Place) => Pair} */
    const pixel = (place) => [left + project(place)[0], top + project(place)[1]];
    context.fillStyle = "#f5f7fa";
    context.fillRect(left, top, width, height + 18);
    context.strokeStyle = COLOURS.faint;
    context.lineWidth = 1;
    context.strokeRect(left, top, width, height + 18);
    for (const place of places) mark(context, "●", pixel(place), COLOURS.ink, 2);
    const [x, y] = pixel(/** @type {Place} */ (camera.centre.map((c) => new Coordinate(`#${c}:${FINEST_BITS.toString(36)}`))));
    const [across, down] = [camera.canvas.clientWidth, camera.canvas.clientHeight].map((side) => Math.max(12, (side * whole.scale) / camera.scale));
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    context.strokeStyle = COLOURS.chosen;
    context.strokeRect(x - across / 2, y - down / 2, across, down);
    context.restore();
    context.fillStyle = COLOURS.ink;
    context.fillText("the whole swarm", left + 6, top + height + 12);
    this.labels.reserved.push({ x: left, y: top, width, height: height + 18 });
    this.drawn.add("inset");
  }

  nameRobots() {
    const { trace, time } = this;
    const others = trace.robots.length > MOST_NAMED ? [] : trace.robots;
    for (const r of new Set([...this.culprits, this.robot, ...others])) {
      const words = [trace.robots.length > 8 && !this.culprits.includes(r) ? String(r) : `robot ${r}`];
      if (trace.data.colours > 0) words.push(`colour ${trace.lights[r].at(time)}`);
      if (time >= trace.faultTimes[r]) words.push(trace.faults[r]);
      else if (this.culprits.includes(r) && trace.cycle(r, time)?.ends) words.push("terminated");
      this.labels.add(words.join(", "), this.pixels[r], this.culprits.includes(r) ? COLOURS.alarm : COLOURS.ink);
    }
  }

  /**
   * @param {Region} region
   * @param {Pair} centre
   * @param {Pair} stretch Of x and y.
   * @param {Pair} [culprit] Its label keeps away from here.
   */
  drawRegion({ name, outline, fill, stroke: border, labelAt }, [cx, cy], [sx, sy], culprit) {
    const { context, camera } = this;
    if (camera.scale * Math.hypot(...outline[0]) > 1e5) {
      // The arcs are out of sight, and only the sides of a wedge at the robot could show.
      if (Math.hypot(...outline[outline.length - 1]) > 0) return;
      const rays = [outline[0], outline[outline.length - 2]];
      stroke(context, rays.map(([x, y]) => [[cx, cy], [cx + sx * x * 1e4, cy - y * 1e4]]), "#eab308");
      return;
    }
    /** @type {Pair[]} */
    const pixels = outline.map(([x, y]) => [cx + sx * x * camera.scale, cy - sy * y * camera.scale]);
    context.beginPath();
    for (const pixel of pixels) context.lineTo(...pixel);
    context.fillStyle = fill || "transparent";
    context.fill();
    if (border) stroke(context, [pixels], border);
    const { clientWidth, clientHeight } = camera.canvas;
    const room = (/** @type {Pair} */ [x, y]) =>
      culprit && x > 0 && y > 0 && x < clientWidth && y < clientHeight ? Math.hypot(x - culprit[0], y - culprit[1]) : 0;
    const anchor = culprit ? pixels.reduce((a, b) => (room(b) > room(a) ? b : a)) : pixels[Math.floor(pixels.length * labelAt)];
    this.labels.add(name, anchor, culprit ? COLOURS.alarm : "#52606d");
    this.drawn.add(name);
  }

  drawRegions() {
    const { sight, regions, start } = this.trace.data;
    const { radius, mirrored } = start[this.robot];
    if (sight) this.drawRegion(sight, this.eye, [radius, radius]);
    for (const region of regions) this.drawRegion(region, this.eye, [mirrored ? -1 : 1, 1]);
  }

  /** The pairs that hold on to each other; only the chosen robot's where there are too many to read. */
  drawBonds() {
    const sets = this.trace.robots.map((r) => this.trace.company("held", r, this.time));
    const all = sets.reduce((count, set) => count + set.size, 0) <= 2 * MOST_EDGES;
    const pairs = (all ? this.trace.robots : [this.robot]).flatMap((a) =>
      [...sets[a]].filter((b) => sets[b].has(a)).map((b) => [this.pixels[a], this.pixels[b]]));
    stroke(this.context, pairs, pairs.length > 200 ? "#16a34a22" : "#16a34a66");
    this.drawn.add("bonds");
  }

  /**
   * A long trail is thinned, but never its last stretch.
   * @param {Log<{place: Place}>} log
   * @param {number} from A time.
   */
  trail(log, from = 0) {
    const most = MOST_TRAIL_POINTS / this.trace.robots.length;
    const count = log.count(this.time);
    const trail = [];
    for (let i = log.count(from) - 1; i < count; i += i < count - most ? Math.ceil(count / most) : 1) trail.push(this.project(log.entries[i].place));
    return trail;
  }

  drawTrails() {
    const { trace, context } = this;
    if (trace.data.twin) stroke(context, trace.exactMoves.map((log) => this.trail(log)), `${COLOURS.exact}44`, 4);
    // Light tints, so that many trails on one way stay apart, and none of them turns black.
    for (const r of trace.robots) stroke(context, [this.trail(trace.moves[r])], `hsl(${r * 137}, 55%, 72%)`, this.size > 3 ? 1.5 : 0.6);
    stroke(context, [this.trail(trace.moves[this.robot])], "#3b82f6", 1.5);
    this.drawn.add("trails");
  }

  drawSnapshot() {
    const { cycle, context } = this;
    if (!cycle) return;
    for (const other of [this.robot, ...this.trace.company("visible", this.robot, this.time)]) {
      const misread = this.trace.misread(this.robot, other, this.time);
      const seen = misread ? this.project(misread) : this.pixel(other, cycle.time);
      mark(context, "◇", seen, COLOURS.stale, this.size + 4);
      if (misread) this.labels.add(`${other} as seen`, seen, COLOURS.stale);
    }
    this.drawn.add("snapshot");
  }

  /** The neighbour that limited the chosen robot's move, where it was seen. */
  drawLimit() {
    const { cycle, context } = this;
    if (!cycle || cycle.neighbour < 0) return;
    const seen = this.pixel(cycle.neighbour, cycle.time);
    stroke(context, [[this.eye, seen]], COLOURS.stale, 2, [2, 3]);
    mark(context, "◇", seen, COLOURS.stale, this.size + 7);
    this.labels.wishes.splice(1 + this.culprits.length, 0, { text: `${cycle.neighbour} limited the move`, at: seen, colour: COLOURS.stale });
  }

  /** What the violated claim is about: the robots, how they last moved, and the border that was crossed. */
  drawViolation() {
    const { trace, context, culprits, pixels } = this;
    const violation = trace.data.violation;
    if (!violation) return;
    if (trace.encounter && this.time === trace.length) return this.drawEncounter(trace.encounter);
    if (violation.border && culprits.length === 2) {
      const name = `${violation.border.name} from robot ${culprits[1]}`;
      this.drawRegion({ ...violation.border, name, fill: "#c2410c0c", stroke: COLOURS.alarm }, pixels[culprits[1]], [1, 1], pixels[culprits[0]]);
    }
    if (this.time < trace.length) return;
    for (const r of violation.loop === undefined ? culprits : trace.robots.slice(0, MOST_NAMED)) {
      const trail = this.trail(trace.moves[r], focusTime(trace, r));
      stroke(context, [trail], "#fdba74", 3);
      if (violation.loop !== undefined && !trace.data.chart) this.drawArrows(trail);
      if (Math.hypot(trail[0][0] - pixels[r][0], trail[0][1] - pixels[r][1]) < 12) continue;
      mark(context, "●", trail[0], COLOURS.faint, 3);
      this.labels.add(violation.loop === undefined ? `${r} came from here` : `${r} before the loop`, trail[0], "#52606d");
    }
    if (culprits.length !== 2) return;
    const [a, b] = culprits.map((r) => pixels[r]);
    const gap = trace.distance(trace.place(culprits[0], this.time), trace.place(culprits[1], this.time));
    stroke(context, [[a, b]], COLOURS.alarm, 1.5, [7, 4]);
    this.labels.add(gap === 0 ? "on one point" : typeset(`${Number(gap.toPrecision(6))} apart`), [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], COLOURS.alarm);
  }

  /** @param {Pair[]} trail Of a loop. */
  drawArrows(trail) {
    trail.slice(1).forEach(([x, y], i) => {
      const [dx, dy] = [x - trail[i][0], y - trail[i][1]];
      const length = Math.hypot(dx, dy);
      if (length < 30) return;
      const [ux, uy, mx, my] = [(8 * dx) / length, (8 * dy) / length, x - 0.4 * dx, y - 0.4 * dy];
      stroke(this.context, [[[mx - ux - uy, my - uy + ux], [mx, my], [mx - ux + uy, my - uy - ux]]], COLOURS.alarm, 2);
      if (!this.drawn.has("arrows")) this.labels.add("this repeats for ever", [mx, my], COLOURS.alarm);
      this.drawn.add("arrows");
    });
  }

  /** @param {Place[]} places Where each of the two came from, and where they met. */
  drawEncounter(places) {
    const { trace, context, culprits } = this;
    const [a, b, met] = places.map(this.project);
    const gap = trace.distance(places[0], places[1]);
    mark(context, "×", met, COLOURS.alarm, 14);
    this.labels.wishes.unshift({ text: `robots ${culprits.join(" and ")} collide here`, at: met, colour: COLOURS.alarm });
    [a, b].forEach((from, i) => {
      stroke(context, [[from, met, this.pixels[culprits[i]]]], "#fdba74", 3);
      if (Math.hypot(from[0] - met[0], from[1] - met[1]) < 12) return;
      mark(context, "●", from, COLOURS.faint, 3);
      this.labels.add(`${culprits[i]} came from here`, from, "#52606d");
    });
    stroke(context, [[a, b]], COLOURS.alarm, 1, [7, 4]);
    this.labels.add(typeset(`${Number(gap.toPrecision(4))} apart before`), [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], COLOURS.alarm);
  }

  /**
   * The robot's own y-axis and, shorter, its x-axis.
   * @param {number} robot
   */
  drawFrame(robot) {
    const { north, mirrored } = this.trace.frame(robot, this.time);
    const [x, y] = this.pixels[robot];
    const [up, right] = [north[1], north[0]].map((part) => part / Math.hypot(...north));
    const hand = mirrored ? -16 : 16;
    stroke(this.context, [[[x, y], [x + 30 * right, y - 30 * up]]], "#15803d", 2);
    stroke(this.context, [[[x, y], [x + hand * up, y + hand * right]]], "#dc2626", 2);
    this.drawn.add("frames");
  }

  /** @param {number} r */
  drawRobot(r) {
    const { trace, context, time, size } = this;
    const at = this.pixels[r];
    const own = trace.cycle(r, time);
    const colour = r === this.robot ? COLOURS.chosen : COLOURS.ink;
    if (own?.pending) {
      stroke(context, [[at, this.project(own.destination)]], colour, 1, [4, 3]);
      mark(context, "×", this.project(own.destination), colour, size - 1);
      this.labels.landmarks.push(this.project(own.destination));
    }
    if (trace.data.frames && (size > 3 || r === this.robot)) this.drawFrame(r);
    if (trace.data.twin) mark(context, "□", this.project(trace.place(r, time, trace.exactMoves)), COLOURS.exact, size + 2);
    if (trace.data.twin && this.culprits.includes(r)) this.labels.add(`${r} in exact arithmetic`, this.project(trace.place(r, time, trace.exactMoves)), COLOURS.exact);
    if (trace.data.colours > 0) mark(context, "●", at, lightColour(trace.lights[r].at(time)), size + 4);
    if (this.culprits.includes(r)) mark(context, "○", at, COLOURS.alarm, size + 8);
    mark(context, time >= trace.faultTimes[r] ? "▲" : own?.ends ? "■" : "●", at, colour, size);
  }
}

/**
 * From when on a robot's way matters to the violation: the loop, or else its last move.
 * @param {Trace} trace
 * @param {number} robot
 */
function focusTime(trace, robot) {
  const lastMove = trace.moves[robot].lastTime(trace.length);
  return trace.data.violation?.loop ?? Math.max(0, trace.looks[robot].lastTime(lastMove));
}
