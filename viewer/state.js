// The page's state: the moment, the chosen robot, and what the camera shows.

class Viewer {
  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    this.camera = new Camera(element("plane"), element("lens"));
    this.time = 0;
    this.robot = 0;
    this.timer = 0;
    /** As the camera was when we last aimed it. Once the reader has moved it, it stays put. */
    this.aim = "";
    this.timeline = new Timeline(element("timeline"), trace);
    this.shows = (/** @type {string} */ layer) => element(layer).checked;
  }

  draw() {
    this.timeline.draw(this);
    showMoment(this.trace, this);
    this.plane = new Plane(this.trace, this.camera, this);
    element("play").textContent = this.timer ? "Pause" : "Play";
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.max(0, Math.min(time, this.trace.length));
    if (this.timer && this.time === this.trace.length) this.togglePlay();
    if (this.aim === this.camera.describe()) this.follow();
  }

  /** Keeps the action in the picture, and moves the camera as seldom as it can. */
  follow() {
    const { camera, trace } = this;
    const action = this.action();
    if (trace.data.violation && this.time === trace.length) this.frameViolation();
    else if (!camera.shows(action) || camera.shareOf(action) < 0.2) camera.fit(action);
    this.aim = camera.describe();
  }

  /** The robots that act now, the culprits, and their border; in a large swarm, all until the culprits' last moves. */
  action() {
    const { trace, time } = this;
    const culprits = trace.culprits();
    const isNear = trace.robots.length <= 8 || culprits.some((robot) => time > focusTime(trace, robot));
    const robots = culprits.length && isNear ? [...culprits, ...trace.actors(time - 1)] : trace.robots;
    const ends = robots.flatMap((robot) => {
      const cycle = trace.cycle(robot, time);
      return [trace.place(robot, time), trace.place(robot, Math.max(0, time - 1)), ...cycle?.pending ? [cycle.destination] : []];
    });
    return [...ends, ...this.rim()];
  }

  /** Some points of the border that is crossed, around where its robot is now. */
  rim() {
    const { trace } = this;
    const border = trace.data.violation?.border;
    if (!border || trace.culprits().length !== 2) return [];
    const [x, y] = trace.place(trace.culprits()[1], this.time);
    return border.outline.filter((_, i) => i % 20 === 0).map(([dx, dy]) => /** @type {Place} */ ([x.plus(dx), y.plus(dy)]));
  }

  togglePlay() {
    if (this.timer) {
      clearInterval(this.timer);
      this.timer = 0;
      return;
    }
    if (this.time === this.trace.length) this.time = 0;
    this.follow();
    // About half a minute for the whole trace, but no slower than two events a second.
    const pause = Math.max(40, Math.min(500, 30000 / this.trace.length));
    const stride = Math.ceil((this.trace.length * pause) / 30000 - 1e-9);
    this.timer = setInterval(this.act(() => this.seek(this.time + stride)), pause);
  }

  /** Where the robots are, or were at that time. */
  places(time = this.time) {
    return this.trace.robots.map((robot) => this.trace.place(robot, time));
  }

  /**
   * Pans, but never so far that the last robot leaves the picture.
   * @param {number} right Pixels.
   * @param {number} down
   */
  drag(right, down) {
    const { camera } = this;
    const showsSome = () => this.places().some((place) => camera.shows([place]));
    const showed = showsSome();
    for (const [x, y] of [[right, 0], [0, down]]) {
      camera.pan(x, y);
      if (showed && !showsSome()) camera.pan(-x, -y);
    }
  }

  /** The chosen robot stays where it is, if it is in the picture. */
  zoomIn() {
    const { camera } = this;
    const place = this.trace.place(this.robot, this.time);
    const [x, y] = camera.projection()(place);
    if (camera.shows([place])) camera.zoom(2, x - camera.canvas.clientWidth / 2, y - camera.canvas.clientHeight / 2);
    else camera.zoom(2);
  }

  fitAll() {
    this.camera.fit([0, this.time, this.trace.length].flatMap((time) => this.places(time)));
  }

  fitSwarm() {
    const places = this.places();
    if (places.every((place) => this.trace.distance(place, places[0]) === 0)) this.fitAll();
    else this.camera.fit(places);
  }

  /** Shows the chosen robot with the neighbour that limited its move, as of its Look. */
  fitNeighbour() {
    const { trace, robot } = this;
    const cycle = trace.cycle(robot, this.time);
    if (!cycle || cycle.neighbour < 0) return;
    this.camera.fit([trace.place(robot, cycle.time), trace.place(cycle.neighbour, cycle.time), cycle.destination]);
    this.camera.zoom(0.7);
  }

  fitViolation() {
    this.seek(this.trace.length);
    [this.robot = this.robot] = this.trace.culprits();
    this.follow();
  }

  /** Shows the violation's robots, their last moves and the border that was crossed. */
  frameViolation() {
    const { trace } = this;
    const violation = trace.data.violation;
    if (!violation?.robots.length) return this.fitAll();
    if (trace.encounter) {
      this.camera.fit(trace.encounter);
      return this.camera.zoom(0.6);
    }
    const robots = violation.loop === undefined && trace.robots.length > 8 ? violation.robots : trace.robots;
    const places = robots.flatMap((robot) => [focusTime(trace, robot), trace.length].map((time) => trace.place(robot, time)));
    return this.camera.fit([...places, ...this.rim()]);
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
    const others = this.places();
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
