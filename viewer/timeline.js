// A row for each robot, with what it does in each event.

const GUTTER = 36;

class Timeline {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Trace} trace
   */
  constructor(canvas, trace) {
    this.canvas = canvas;
    this.trace = trace;
    this.rows = Math.min(trace.robots.length, 8);
    this.rowHeight = matchMedia("(pointer: coarse)").matches ? 24 : 16;
    this.events = Math.max(1, Math.min(trace.length, Math.max(80, 6 * trace.robots.length)));
    this.firstRobot = 0;
    this.firstEvent = 0;
    this.chosen = 0;
  }

  /** @param {number} rows */
  scroll(rows) {
    this.firstRobot = Math.max(0, Math.min(this.firstRobot + rows, this.trace.robots.length - this.rows));
  }

  /**
   * The window moves only once the moment or a newly chosen robot lies outside it.
   * @param {Moment} moment
   */
  keepUpWith({ time, robot }) {
    const { trace, rows, events, firstRobot, firstEvent } = this;
    if (time < firstEvent || time > firstEvent + events) this.firstEvent = Math.max(0, Math.min(time - (events >> 1), trace.length - events));
    if (robot !== this.chosen && (robot < firstRobot || robot >= firstRobot + rows)) this.scroll(robot - (rows >> 1) - firstRobot);
    this.chosen = robot;
  }

  /**
   * The robot at a point, and the time unless that is beside its number.
   * @param {number} x
   * @param {number} y
   */
  at(x, y) {
    const share = (x - GUTTER) / (this.canvas.clientWidth - GUTTER - 2);
    const robot = this.firstRobot + Math.min(this.rows - 1, Math.floor(y / this.rowHeight));
    return { robot, time: share < 0 ? null : this.firstEvent + Math.min(this.events, Math.ceil(share * this.events)) };
  }

  /** What it leaves out; empty if nothing. */
  describe() {
    const { trace, rows, events, firstRobot, firstEvent } = this;
    return [rows < trace.robots.length && `robots ${firstRobot}–${firstRobot + rows - 1} of ${trace.robots.length}`,
      events < trace.length && `events ${firstEvent}–${firstEvent + events - 1} of ${trace.length}`].filter(Boolean).join(", ");
  }

  /** @param {Moment} moment */
  draw(moment) {
    this.keepUpWith(moment);
    element("window").textContent = this.describe();
    element("rows").hidden = !this.describe();
    element("earlier").hidden = element("later").hidden = this.rows === this.trace.robots.length;
    drawRows(this, moment);
  }
}

/**
 * @param {Timeline} timeline
 * @param {Moment} moment
 */
function drawRows({ canvas, trace, rows, events, rowHeight, firstRobot, firstEvent }, moment) {
  canvas.style.height = `${rows * rowHeight}px`;
  const context = freshContext(canvas);
  const cell = (canvas.clientWidth - GUTTER - 2) / events;
  const box = (/** @type {string} */ colour, /** @type {number[]} */ ...[x, y, width, height]) => {
    context.fillStyle = colour;
    context.fillRect(x, y, width, height);
  };
  for (let row = 0; row < rows; ++row) {
    const robot = firstRobot + row;
    const top = row * rowHeight;
    box(robot === moment.robot ? "#dbeafe" : "#fff", 0, top, canvas.clientWidth, rowHeight - 1);
    context.fillStyle = COLOURS.ink;
    context.fillText(String(robot), 3, top + 12);
    for (let time = firstEvent + 1; time <= Math.min(firstEvent + events, trace.length); ++time) {
      const left = GUTTER + (time - 1 - firstEvent) * cell;
      const tick = Math.max(2, Math.min(cell, 6));
      const cycle = trace.cycle(robot, time);
      if (time > (trace.data.violation?.loop ?? Infinity)) box(COLOURS.loop, left, top, cell + 1, rowHeight - 1);
      if (trace.data.colours > 0) box(lightColour(trace.lights[robot].at(time)), left, top + 12, cell + 1, 3);
      if (cycle?.pending) box(COLOURS.faint, left, top + 5, cell, 2);
      if (trace.moves[robot].lastTime(time) === time) box(COLOURS.chosen, left, top + 2, Math.max(2, cell - 1), 8);
      if (cycle?.time === time) box(cycle.ends ? COLOURS.ink : COLOURS.stale, left, top, tick, 15);
      if (trace.faultTimes[robot] === time) box("#dc2626", left, top, tick, 15);
    }
  }
  box(COLOURS.alarm, GUTTER + (moment.time - firstEvent) * cell - 1, 0, 2, rows * rowHeight);
}

/**
 * @param {Trace} trace
 * @returns {string[][]} Words, and the colour that stands for them.
 */
function timelineLegend(trace) {
  const legend = [["Look", COLOURS.stale], ["holds a move", COLOURS.faint], ["moves", COLOURS.chosen], ["terminates", COLOURS.ink]];
  if (trace.faultTimes.some(Number.isFinite)) legend.push([trace.faults.includes("traitor") ? "turns faulty" : "crashes", "#dc2626"]);
  if (trace.data.violation?.loop !== undefined) legend.push(["the loop", COLOURS.loop]);
  for (let colour = 0; colour < Math.min(trace.data.colours, 8); ++colour) legend.push([`colour ${colour}`, lightColour(colour)]);
  return legend;
}
