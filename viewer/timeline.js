// A row for each robot, with what it does in each event.

/**
 * The events and the robots that the timeline shows around the present ones.
 * @param {Trace} trace
 * @param {Moment} moment
 */
function timelineWindow(trace, { time, robot }) {
  const around = (/** @type {number} */ at, /** @type {number} */ size, /** @type {number} */ total) =>
    Math.max(0, Math.min(at - (size >> 1), total - size));
  const rows = Math.min(trace.robots.length, 8);
  const events = Math.max(1, Math.min(trace.length, Math.max(80, 6 * trace.robots.length)));
  return { rows, events, rowHeight: 16, gutter: 36, firstRobot: around(robot, rows, trace.robots.length), firstEvent: around(time, events, trace.length) };
}

/**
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
    context.fillText(String(robot), 3, top + 12);
    for (let time = firstEvent + 1; time <= Math.min(firstEvent + events, trace.length); ++time) {
      const left = gutter + (time - 1 - firstEvent) * cell;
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
  box(COLOURS.alarm, gutter + (moment.time - firstEvent) * cell - 1, 0, 2, rows * rowHeight);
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
