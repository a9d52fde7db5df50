// The page's state, and its mouse and keyboard controls.

class Viewer {
  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    this.camera = new Camera(element("plane"));
    this.time = 0;
    this.robot = 0;
    this.timer = 0;
    this.shows = (/** @type {string} */ layer) => element(layer).checked;
  }

  draw() {
    drawTimeline(element("timeline"), this.trace, this);
    showMoment(this.trace, this);
    this.plane = new Plane(this.trace, this.camera, this);
    element("play").textContent = this.timer ? "Pause" : "Play";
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
    this.camera.fit([0, trace.length].flatMap((time) => trace.robots.map((robot) => trace.place(robot, time))));
  }

  /** Goes to the violation, and shows its robots, their last moves and the border that was crossed. */
  fitViolation() {
    const { trace } = this;
    const violation = trace.data.violation;
    this.seek(trace.length);
    if (!violation?.robots.length) return this.fitAll();
    [this.robot] = violation.robots;
    if (trace.encounter) {
      this.camera.fit(trace.encounter);
      return this.camera.zoom(0.6);
    }
    const robots = violation.loop === undefined && trace.robots.length > 8 ? violation.robots : trace.robots;
    const places = robots.flatMap((robot) => [focusTime(trace, robot), trace.length].map((time) => trace.place(robot, time)));
    const [, centre] = violation.robots;
    if (!violation.border || violation.robots.length !== 2) return this.camera.fit(places);
    const [x, y] = trace.place(centre, trace.length);
    const rim = violation.border.outline.filter((_, i) => i % 20 === 0).map(([dx, dy]) => /** @type {Place} */ ([x.plus(dx), y.plus(dy)]));
    return this.camera.fit([...places, ...rim]);
  }

  fitRegions() {
    const { trace, robot, time } = this;
    const { sight, start } = trace.data;
    if (!sight) return;
    this.camera.fit([trace.place(robot, trace.cycle(robot, time)?.time ?? time)], 0.85 * start[robot].radius * Math.hypot(...sight.outline[0]));
  }

  /** Zooms to the chosen robot and the nearest distinct place: another robot, or its exact twin. */
  fitGap() {
    const { trace, time } = this;
    const here = trace.place(this.robot, time);
    const gap = (/** @type {Place} */ place) => trace.distance(here, place);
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
    v: () => viewer.fitViolation(),
    "+": () => camera.zoom(2),
    "=": () => camera.zoom(2),
    "-": () => camera.zoom(0.5),
    w: () => camera.pan(0, -60),
    a: () => camera.pan(-60, 0),
    s: () => camera.pan(0, 60),
    d: () => camera.pan(60, 0),
    f: () => viewer.fitAll(),
    r: () => {
      element("regions").checked = true;
      viewer.fitRegions();
    },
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
  element("chart").onclick = viewer.act((event) => {
    const { chart } = trace.data;
    const matrix = /** @type {SVGSVGElement} */ (document.querySelector("svg")).getScreenCTM();
    if (chart && matrix) viewer.seek(Math.round(((event.clientX - matrix.e) / matrix.a - chart.left) / chart.perEvent));
  });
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
  Object.assign(window, { viewer }); // For the console, and for tests.
  showTrace(trace);
  element("events").onclick = viewer.act((event) => {
    const item = /** @type {HTMLElement} */ (event.target).closest("li");
    if (item?.dataset.time) viewer.seek(Number(item.dataset.time));
  });
  element("scrub").oninput = viewer.act(() => viewer.seek(Number(element("scrub").value)));
  element("robot").onchange = viewer.act(() => {
    viewer.robot = Number(element("robot").value);
  });
  for (const layer of ["trails", "edges", "regions", "snapshot"]) element(layer).onchange = () => viewer.draw();
  window.onresize = () => viewer.draw();
  bindKeys(viewer);
  bindPointer(viewer);
  viewer.draw();
  if (trace.data.violation) viewer.fitViolation();
  else viewer.fitAll();
  if (trace.data.suspect) viewer.seek(trace.length);
  viewer.draw();
});
