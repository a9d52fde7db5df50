// The page's state, its panel, and its mouse and keyboard controls.

/** @param {string} id */
function element(id) {
  return /** @type {HTMLInputElement & HTMLCanvasElement} */ (document.getElementById(id));
}

/**
 * @param {Trace} trace
 * @param {Moment} moment
 * @returns {string[][]} Labels and values.
 */
function factsOf(trace, { time, robot }) {
  const facts = [["Position", trace.text(trace.place(robot, time))]];
  if (trace.data.twin) facts.push(["In exact arithmetic", trace.text(trace.place(robot, time, trace.exactMoves))]);
  const cycle = trace.cycle(robot, time);
  if (!cycle) return [...facts, ["Last Look", "none yet"]];
  const then = (/** @type {number} */ r) => `robot ${r} at ${trace.text(trace.place(r, cycle.time))}`;
  facts.push(["Last Look", `event ${cycle.time - 1}, from ${trace.text(trace.place(robot, cycle.time))}`]);
  const plan = `move by ${trace.text(cycle.move)}\nto ${trace.text(cycle.destination)}${cycle.pending ? ", pending" : ""}`;
  facts.push(["Decision", cycle.terminates ? "terminate" : plan]);
  if (cycle.rule > 0) {
    facts.push(["Limited by", trace.data.rules[cycle.rule] + (cycle.neighbour < 0 ? "" : `\n${then(cycle.neighbour)}`)]);
  }
  const seen = trace.robots.filter((r) => trace.holds(cycle.visible, r));
  return [...facts, [`Snapshot (${seen.length})`, seen.map(then).join("\n") || "nobody"]];
}

class Viewer {
  /** @param {Trace} trace */
  constructor(trace) {
    const { violation } = trace.data;
    this.trace = trace;
    this.camera = new Camera(trace, element("plane"));
    this.time = violation ? trace.length : 0;
    this.robot = violation?.robots[0] ?? 0;
    this.timer = 0;
    this.shows = (/** @type {string} */ layer) => element(layer).checked;
  }

  draw() {
    const { trace, time } = this;
    drawTimeline(element("timeline"), trace, this);
    drawPlane(this.camera, this);
    element("scrub").value = String(time);
    element("robot").value = String(this.robot);
    element("play").textContent = this.timer ? "Pause" : "Play";
    element("clock").textContent = time === 0 ? `start; ${trace.length} events` : `after event ${time - 1} of 0–${trace.length - 1}`;
    element("facts").replaceChildren(...factsOf(trace, this).flat().map((text, i) =>
      Object.assign(document.createElement(i % 2 ? "dd" : "dt"), { textContent: text })));
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.max(0, Math.min(time, this.trace.length));
    if (this.timer && this.time === this.trace.length) this.togglePlay();
  }

  togglePlay() {
    if (this.timer) {
      clearInterval(this.timer);
      this.timer = 0;
      return;
    }
    if (this.time === this.trace.length) this.time = 0;
    // About half a minute for the whole trace, but no slower than two events a second.
    const pause = Math.max(40, Math.min(500, 30000 / this.trace.length));
    const stride = Math.ceil((this.trace.length * pause) / 30000 - 1e-9);
    this.timer = setInterval(this.act(() => this.seek(this.time + stride)), pause);
  }

  fitAll() {
    const { trace } = this;
    this.camera.fit([...trace.data.start, ...trace.robots.map((robot) => trace.place(robot, trace.length))]);
  }

  fitRegions() {
    const { trace, robot, time } = this;
    this.camera.fit([trace.place(robot, trace.cycle(robot, time)?.time ?? time)], 0.85 * Math.hypot(...trace.data.regions[0].outline[0]));
  }

  /** Zooms to the chosen robot and the nearest distinct place: another robot, or its exact twin. */
  fitGap() {
    const { trace, time } = this;
    const here = trace.place(this.robot, time);
    const gap = (/** @type {Place} */ [x, y]) =>
      Math.hypot(Number(trace.fixed[x] - trace.fixed[here[0]]), Number(trace.fixed[y] - trace.fixed[here[1]]));
    const others = trace.robots.map((robot) => trace.place(robot, time));
    if (trace.data.twin) others.push(trace.place(this.robot, time, trace.exactMoves));
    const nearest = others.filter((place) => gap(place) > 0).sort((a, b) => gap(a) - gap(b))[0];
    if (!nearest) return;
    this.camera.fit([here, nearest]);
    this.camera.zoom(0.5);
  }

  /**
   * A handler that redraws once it has acted.
   * @template {unknown[]} Arguments
   * @param {(...args: Arguments) => void} action
   */
  act(action) {
    return (/** @type {Arguments} */ ...args) => {
      action(...args);
      this.draw();
    };
  }
}

/** @param {Viewer} viewer */
function bindKeys(viewer) {
  const { trace, camera } = viewer;
  const choose = (/** @type {number} */ step) => {
    viewer.robot = (viewer.robot + step + trace.robots.length) % trace.robots.length;
  };
  /** @type {Record<string, (stride: number) => void>} */
  const keys = {
    " ": () => viewer.togglePlay(),
    arrowleft: (stride) => viewer.seek(viewer.time - stride),
    arrowright: (stride) => viewer.seek(viewer.time + stride),
    arrowup: () => choose(-1),
    arrowdown: () => choose(1),
    home: () => viewer.seek(0),
    end: () => viewer.seek(trace.length),
    v: () => {
      viewer.seek(trace.length);
      viewer.robot = trace.data.violation?.robots[0] ?? viewer.robot;
    },
    "+": () => camera.zoom(2),
    "=": () => camera.zoom(2),
    "-": () => camera.zoom(0.5),
    w: () => camera.pan(0, -60),
    a: () => camera.pan(-60, 0),
    s: () => camera.pan(0, 60),
    d: () => camera.pan(60, 0),
    f: () => viewer.fitAll(),
    r: () => viewer.fitRegions(),
    g: () => viewer.fitGap(),
  };
  document.addEventListener("keydown", (event) => {
    const action = keys[event.key.toLowerCase()];
    const ownKey = event.key === " " && event.target instanceof Element && event.target.matches("button, [type=checkbox], select");
    if (!action || ownKey || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    viewer.act(action)(event.shiftKey ? 100 : 1);
  });
  for (const [id, key] of Object.entries({ back: "arrowleft", forward: "arrowright", play: " ", fit: "f", around: "r", gap: "g" })) {
    element(id).onclick = viewer.act(() => keys[key](1));
  }
}

/** @param {Viewer} viewer */
function bindPointer(viewer) {
  const { trace, camera } = viewer;
  const plane = element("plane");
  /** The robot under the pointer, if any. */
  const robotAt = (/** @type {MouseEvent} */ event) => {
    const project = camera.projection();
    return trace.robots.map((robot) => {
      const [x, y] = project(trace.place(robot, viewer.time));
      return { robot, x, y, distance: Math.hypot(x - event.offsetX, y - event.offsetY) };
    }).filter(({ distance }) => distance < 14).sort((a, b) => a.distance - b.distance)[0];
  };
  plane.onpointerdown = viewer.act((event) => {
    viewer.robot = robotAt(event)?.robot ?? viewer.robot;
  });
  plane.onpointermove = (event) => {
    if (event.buttons) viewer.act(() => camera.pan(-event.movementX, -event.movementY))();
  };
  plane.addEventListener("wheel", viewer.act((event) => {
    event.preventDefault();
    // Zooming at a robot keeps hold of it, however deep it goes.
    const { x, y } = robotAt(event) ?? { x: event.offsetX, y: event.offsetY };
    camera.zoom(2 ** (-event.deltaY / 150), x - plane.clientWidth / 2, y - plane.clientHeight / 2);
  }), { passive: false });
  const timeline = element("timeline");
  timeline.onclick = viewer.act((event) => {
    const { rows, events, rowHeight, gutter, firstRobot, firstEvent } = timelineWindow(trace, viewer);
    viewer.robot = firstRobot + Math.min(rows - 1, Math.floor(event.offsetY / rowHeight));
    if (event.offsetX < gutter) return;
    viewer.seek(firstEvent + Math.ceil(((event.offsetX - gutter) / (timeline.clientWidth - gutter)) * events));
  });
}

window.addEventListener("DOMContentLoaded", () => {
  const trace = new Trace(JSON.parse(element("data").textContent ?? ""));
  const viewer = new Viewer(trace);
  const { title, subtitle, violation, parting, twin } = trace.data;
  document.title = element("title").textContent = title;
  element("subtitle").textContent = subtitle;
  element("verdict").textContent =
    (violation ? `${violation.property} is violated at event ${violation.event}: ${violation.message}.` : "No property is violated.") +
    (parting ? ` Doubles and exact arithmetic part at event ${parting.event}: ${parting.reason}.` : "");
  element("verdict").classList.toggle("violated", Boolean(violation));
  element("twin").hidden = !twin;
  element("bond").append(trace.data.bond);
  element("bond").hidden = !trace.data.bond;
  element("scrub").max = String(trace.length);
  element("scrub").oninput = viewer.act(() => viewer.seek(Number(element("scrub").value)));
  for (const robot of trace.robots) element("robot").append(new Option(String(robot)));
  element("robot").onchange = viewer.act(() => {
    viewer.robot = Number(element("robot").value);
  });
  for (const layer of ["trails", "edges", "regions", "snapshot"]) element(layer).onchange = () => viewer.draw();
  window.onresize = () => viewer.draw();
  bindKeys(viewer);
  bindPointer(viewer);
  viewer.draw();
  viewer.fitAll();
  viewer.draw();
});
