// Keys, buttons, the mouse and fingers.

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
    "+": () => viewer.zoomIn(),
    "=": () => viewer.zoomIn(),
    "-": () => camera.zoom(0.5),
    w: () => camera.pan(0, -60),
    a: () => camera.pan(-60, 0),
    s: () => camera.pan(0, 60),
    d: () => camera.pan(60, 0),
    f: () => viewer.fitSwarm(),
    t: () => viewer.fitAll(),
    n: () => viewer.fitNeighbour(),
    "?": () => element("help").toggleAttribute("open"),
    escape: () => element("help").removeAttribute("open"),
    r: () => {
      element("regions").checked = true;
      viewer.fitRegions();
    },
    g: () => viewer.fitGap(),
  };
  // Enter presses a button. Space is left only to a box or a menu that the keyboard has reached.
  const isOwn = (/** @type {KeyboardEvent} */ event) =>
    event.key === " " && event.target instanceof Element && event.target.matches("[type=checkbox], select");
  document.addEventListener("keydown", (event) => {
    const action = keys[event.key.toLowerCase()];
    if (!action || isOwn(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    viewer.act(action)(event.shiftKey ? 100 : 1);
  });
  document.addEventListener("keyup", (event) => {
    if (event.key === " " && !isOwn(event)) event.preventDefault();
  });
  document.addEventListener("click", (event) => {
    if (event.detail > 0 && event.target instanceof HTMLInputElement) event.target.blur();
  });
  const buttons = { back: "arrowleft", forward: "arrowright", play: " ", nearer: "+", further: "-", fit: "f", whole: "t", fault: "v", around: "r", gap: "g", limit: "n" };
  for (const [id, key] of Object.entries(buttons)) element(id).onclick = viewer.act(() => keys[key](1));
}

/**
 * The robot within reach of a point of the plane, if any.
 * @param {Viewer} viewer
 * @param {MouseEvent} event
 */
function robotAt({ trace, camera, time }, event) {
  const project = camera.projection();
  const reach = event instanceof PointerEvent && event.pointerType === "touch" ? 28 : 14;
  return trace.robots.map((robot) => {
    const [x, y] = project(trace.place(robot, time));
    return { robot, x, y, distance: Math.hypot(x - event.offsetX, y - event.offsetY) };
  }).filter(({ distance }) => distance < reach).sort((a, b) => a.distance - b.distance)[0];
}

/**
 * A tap chooses a robot. One pointer drags, two pinch, and the wheel zooms.
 * @param {Viewer} viewer
 */
function bindPlane(viewer) {
  const { camera } = viewer;
  const plane = element("plane");
  /** @type {Map<number, Pair>} */
  const pointers = new Map();
  const grip = () => {
    const [a, second] = [...pointers.values()];
    const b = second ?? a;
    return { x: (a[0] + b[0] - plane.clientWidth) / 2, y: (a[1] + b[1] - plane.clientHeight) / 2, width: Math.hypot(a[0] - b[0], a[1] - b[1]) };
  };
  /** @type {PointerEvent | null} */
  let tap = null;
  plane.onpointerdown = (event) => {
    plane.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    tap = pointers.size === 1 ? event : null;
  };
  plane.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    if (tap && Math.hypot(event.clientX - tap.clientX, event.clientY - tap.clientY) > 8) tap = null;
    const before = grip();
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    const { x, y, width } = grip();
    viewer.drag(before.x - x, before.y - y);
    if (before.width > 0 && width > 0) camera.zoom(width / before.width, x, y);
    viewer.draw();
  };
  plane.onpointercancel = (event) => pointers.delete(event.pointerId);
  plane.onpointerup = viewer.act((event) => {
    if (pointers.delete(event.pointerId) && tap) viewer.robot = robotAt(viewer, event)?.robot ?? viewer.robot;
  });
  // Else the browser takes a swipe for a fling, and the next tap only stops that.
  plane.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
  plane.addEventListener("wheel", viewer.act((event) => {
    event.preventDefault();
    // Zooming at a robot keeps hold of it, however deep it goes.
    const { x, y } = robotAt(viewer, event) ?? { x: event.offsetX, y: event.offsetY };
    camera.zoom(2 ** (-event.deltaY / 150), x - plane.clientWidth / 2, y - plane.clientHeight / 2);
  }), { passive: false });
}

/** @param {Viewer} viewer */
function bindTime(viewer) {
  const { trace } = viewer;
  element("chart").onclick = viewer.act((event) => {
    const { chart } = trace.data;
    const matrix = /** @type {SVGSVGElement} */ (document.querySelector("svg")).getScreenCTM();
    if (chart && matrix) viewer.seek(Math.round(((event.clientX - matrix.e) / matrix.a - chart.left) / chart.perEvent));
  });
  const { timeline } = viewer;
  element("timeline").onclick = viewer.act((event) => {
    const { robot, time } = timeline.at(event.offsetX, event.offsetY);
    viewer.robot = robot;
    if (time !== null) viewer.seek(time);
  });
  element("earlier").onclick = viewer.act(() => timeline.scroll(-timeline.rows));
  element("later").onclick = viewer.act(() => timeline.scroll(timeline.rows));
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
    element("robot").blur();
  });
  for (const layer of ["trails", "edges", "regions", "snapshot"]) element(layer).onchange = () => viewer.draw();
  window.onresize = viewer.act(() => {
    if (viewer.aim === viewer.camera.describe()) viewer.follow();
  });
  bindKeys(viewer);
  bindPlane(viewer);
  bindTime(viewer);
  viewer.draw();
  if (trace.data.violation) viewer.fitViolation();
  else viewer.fitAll();
  if (trace.data.suspect) viewer.seek(trace.length);
  viewer.draw();
});
