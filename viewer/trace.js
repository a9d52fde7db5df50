// The trace as nearg computed it, indexed so that any moment can be shown at once.

/**
 * @typedef {[number, number]} Pair
 * @typedef {{name: string, outline: Pair[], fill: string, stroke: string, labelAt: number}} Region
 * @typedef {{north: Pair, mirrored: boolean}} Frame
 * @typedef {object} Data
 * @property {string} title
 * @property {string} subtitle
 * @property {string} caption What went wrong.
 * @property {boolean} suspect
 * @property {number} unitExponent Drawing coordinates call 2 to this power 1.
 * @property {number} norm Its p; 0 for the maximum norm.
 * @property {boolean} far Whether places count from the point O of the subtitle.
 * @property {(Frame & {place: string[], held: number[], radius: number, colour: number})[]} start
 * @property {string} events Each ends in "|", and has parts between ";". See `Trace.read`.
 * @property {string[]} words The report's words for the last events.
 * @property {Record<string, string>} texts The report's words for the numbers in those.
 * @property {string[]} rules
 * @property {boolean} twin Whether the events carry an exact run beside one in doubles.
 * @property {number} colours
 * @property {boolean} frames Whether robots have frames of their own.
 * @property {Region} [sight]
 * @property {Region[]} regions The protocol's own.
 * @property {string} bond What the protocol calls a pair that holds on to each other.
 * @property {[string, string][]} statuses Of the properties.
 * @property {{robots: number[], border?: Region, loop?: number}} [violation]
 * @property {string[][]} [encounter] Where the two robots of a collision came from, and where they met.
 * @property {{svg: string, size: Pair, left: number, perEvent: number}} [chart] Markup of nearg's own.
 * @property {{event: number, robot: number, reason: string}} [parting]
 *
 * @typedef {[Coordinate, Coordinate]} Place
 * @typedef {object} Look
 * @property {Place} destination
 * @property {boolean} moves
 * @property {number} rule
 * @property {number} neighbour
 * @property {number[]} visible Those that came into its snapshot or left it; `held` is alike.
 * @property {number[]} held
 * @property {boolean} ends
 * @property {number} cutAt When another robot's Look ended its move.
 * @property {number[]} frame Its north, and 1 if it is mirrored; empty for the robot's first frame.
 * @property {number[]} misses Three numbers for each: the robot, and the miss along and across.
 */

const FINEST_BITS = 900;
/** @type {number[]} */
const NOBODY = [];

/**
 * Sets powers and signs as a book would.
 * @param {string} text
 */
function typeset(text) {
  const raise = (/** @type {string} */ digits) => [...digits].map((c) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(c)] ?? "").join("");
  return text.replace(/double\(([^)]*)\)/g, (_, digits) => `~${Number(Number(digits).toPrecision(9))}`).replace(/sqrt/g, "√")
    .replace(/\^(-?\d+)/g, (_, exponent) => raise(exponent))
    .replace(/(\d)e([-+]\d+)/g, (_, digit, exponent) => `${digit}×10${raise(String(Number(exponent)))}`)
    .replace(/ - /g, " − ").replace(/\*/g, "·").replace(/epsilon'/g, "ε′").replace(/epsilon/g, "ε");
}

class Coordinate {
  /** @param {string} written A whole number, and how many bits below 1 its unit lies. */
  constructor(written, words = "") {
    const [digits, bits] = written.split(":");
    this.words = words;
    this.whole = digits[0] === "#" ? BigInt(digits.slice(1)) : parseInt(digits, 36);
    this.exponent = -parseInt(bits, 36);
    /** In drawing units. */
    this.rough = Number(this.whole) * 2 ** this.exponent;
  }

  /** A big integer, so that gaps far below a double's precision can be drawn. */
  get fixed() {
    return BigInt(this.whole) << BigInt(FINEST_BITS + this.exponent);
  }

  /** @param {number} offset In drawing units. */
  plus(offset) {
    return new Coordinate(`#${this.fixed + BigInt(Math.round(offset * 2 ** FINEST_BITS))}:${FINEST_BITS.toString(36)}`);
  }
}

/**
 * What one robot did, in order of time. Time t is the state after t events.
 * @template T
 */
class Log {
  constructor() {
    /** @type {number[]} */
    this.times = [];
    /** @type {T[]} */
    this.entries = [];
  }

  /**
   * How many entries there are up to this time.
   * @param {number} time
   */
  count(time) {
    let low = 0;
    for (let high = this.times.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @param {number} time */
  at(time) {
    return this.entries[this.count(time) - 1];
  }

  /** @param {number} time */
  lastTime(time) {
    return this.times[this.count(time) - 1] ?? -1;
  }

  /**
   * @param {number} time
   * @param {T} entry
   */
  add(time, entry) {
    this.times.push(time);
    this.entries.push(entry);
  }
}

class Trace {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.events = data.events.split("|").slice(0, -1);
    this.length = this.events.length;
    this.unit = 2 ** data.unitExponent;
    this.robots = data.start.map((_, robot) => robot);
    /** @type {Log<Look>[]} */
    this.looks = this.robots.map(() => new Log());
    /** @type {Log<{place: Place, arrived: boolean}>[]} */
    this.moves = this.robots.map(() => new Log());
    /** @type {Log<{place: Place, arrived: boolean}>[]} */
    this.exactMoves = this.robots.map(() => new Log());
    /** @type {Log<number>[]} */
    this.lights = this.robots.map(() => new Log());
    this.faultTimes = this.robots.map(() => Infinity);
    this.faults = this.robots.map(() => "crashed");
    this.encounter = data.encounter?.map((place) => /** @type {Place} */ (place.map((written) => new Coordinate(written))));
    data.start.forEach(({ place, colour }, robot) => {
      const [x, y] = place.map((written) => new Coordinate(written, data.texts[written]));
      for (const log of [this.moves, this.exactMoves]) log[robot].add(0, { place: [x, y], arrived: true });
      this.lights[robot].add(0, colour);
    });
    this.events.forEach((event, index) => {
      for (const part of event ? event.split(";") : []) this.read(part, index + 1);
    });
  }

  /**
   * A part is a letter, its robot, and fields between spaces. L is a Look and T one that terminates,
   * M a move, X one of the exact run, and E the end of one that another robot's Look has cut.
   * C is a new colour, K a crash and B a betrayal. An empty coordinate is the robot's own,
   * and a move without a place ends at the destination.
   * @param {string} part
   * @param {number} time
   */
  read(part, time) {
    const [kind, [digits, ...fields]] = [part[0], part.slice(1).split(" ")];
    const robot = parseInt(digits, 36);
    const log = kind === "X" ? this.exactMoves : this.moves;
    const place = () => /** @type {Place} */ (this.place(robot, time, log).map((own, axis) =>
      fields[axis] ? new Coordinate(fields[axis], this.data.texts[fields[axis]]) : own));
    if (kind === "L" || kind === "T") {
      const [x, y, rule, neighbour] = fields;
      const [visible, held, frame, misses] = [4, 5, 6, 7].map((i) => fields[i] ? fields[i].split(",").map(Number) : NOBODY);
      this.looks[robot].add(time, { destination: place(), moves: Boolean(x || y), ends: kind === "T", rule: parseInt(rule || "0", 36),
        neighbour: parseInt(neighbour || "-1", 36), visible, held, frame, misses, cutAt: Infinity });
    } else if (kind === "E") {
      this.looks[robot].at(time).cutAt = time;
    } else if (kind === "C") {
      this.lights[robot].add(time, Number(fields[0]));
    } else if (kind === "K" || kind === "B") {
      this.faultTimes[robot] = Math.min(time, this.faultTimes[robot]);
      if (kind === "B") this.faults[robot] = "traitor";
    } else {
      const arrived = fields.length === 0 || fields.length > 2;
      log[robot].add(time, { place: fields.length ? place() : this.looks[robot].at(time).destination, arrived });
    }
  }

  /**
   * @param {number} robot
   * @param {number} time
   */
  place(robot, time, moves = this.moves) {
    return moves[robot].at(time).place;
  }

  /**
   * The robot's last Look, and whether some of its move is left.
   * @param {number} robot
   * @param {number} time
   */
  cycle(robot, time) {
    const look = this.looks[robot].at(time);
    if (!look) return null;
    const then = this.looks[robot].lastTime(time);
    const arrived = this.moves[robot].lastTime(time) > then && this.moves[robot].at(time).arrived;
    return { ...look, time: then, pending: look.moves && !arrived && time < Math.min(look.cutAt, this.faultTimes[robot]) };
  }

  /**
   * Where the robot's last Look placed another, if its sensor erred.
   * @param {number} robot
   * @param {number} other
   * @param {number} time
   * @returns {Place | null}
   */
  misread(robot, other, time) {
    const cycle = this.cycle(robot, time);
    const index = cycle?.misses.findIndex((value, i) => i % 3 === 0 && value === other) ?? -1;
    if (!cycle || index < 0) return null;
    const [along, across] = cycle.misses.slice(index + 1);
    const [eye, [x, y]] = [robot, other].map((r) => this.place(r, cycle.time));
    const [dx, dy] = [x, y].map((own, axis) => Number(own.fixed - eye[axis].fixed) / 2 ** FINEST_BITS);
    return [x.plus(along * dx - across * dy), y.plus(along * dy + across * dx)];
  }

  /**
   * Those in the robot's last snapshot, or those that it holds on to.
   * @param {"visible" | "held"} kind
   * @param {number} robot
   * @param {number} time
   */
  company(kind, robot, time) {
    const members = new Set(kind === "held" ? this.data.start[robot].held : []);
    for (const look of this.looks[robot].entries.slice(0, this.looks[robot].count(time))) {
      for (const other of look[kind]) if (!members.delete(other)) members.add(other);
    }
    return members;
  }

  /**
   * @param {number} robot
   * @param {number} time
   * @returns {Frame}
   */
  frame(robot, time) {
    const own = this.looks[robot].at(time)?.frame;
    return own?.length ? { north: [own[0], own[1]], mirrored: own[2] === 1 } : this.data.start[robot];
  }

  /** The first of the robots that the violation names. */
  culprits() {
    return this.data.violation?.robots.slice(0, 8) ?? [];
  }

  /**
   * The robots that take part in an event.
   * @param {number} index
   */
  actors(index) {
    return (this.events[index] ?? "").split(";").filter(Boolean).map((part) => parseInt(part.slice(1), 36));
  }

  /**
   * In the trace's own unit and norm.
   * @param {Place} a
   * @param {Place} b
   */
  distance(a, b) {
    const [short, long] = [0, 1].map((axis) => Math.abs(Number(a[axis].fixed - b[axis].fixed)) / 2 ** FINEST_BITS).sort((x, y) => x - y);
    const p = this.data.norm;
    return this.unit * long * (p === 0 || long === 0 ? 1 : (1 + (short / long) ** p) ** (1 / p));
  }

  /** @param {Place} place */
  text(place) {
    const [x, y] = place.map(({ words, rough }) => {
      const short = Number((rough * this.unit).toPrecision(9));
      return words || `${short === rough * this.unit ? "" : "~"}${short}`;
    });
    return typeset(`${this.data.far ? "O + " : ""}(${x}, ${y})`);
  }

  /**
   * An event in the report's words; a long trace has those only near its end.
   * @param {number} index
   */
  words(index) {
    const told = this.data.words[index - this.length + this.data.words.length];
    if (told) return typeset(told);
    return this.events[index].split(";").filter((part) => part && !"XE".includes(part[0])).slice(0, 8).map((part) => {
      const robot = parseInt(part.slice(1), 36);
      const deed = { L: "Looks", T: "Looks and terminates", C: `shows colour ${this.lights[robot].at(index + 1)}`, K: "crashes", B: "is a traitor" }[part[0]];
      return `robot ${robot} ${deed ?? `moves to ${this.text(this.place(robot, index + 1))}`}`;
    }).join("; ");
  }
}
