// The trace as nearg computed it, indexed so that any moment can be shown at once.

/**
 * Numbers and sets are indices into the tables of the same names.
 * @typedef {[robot: number, terminates: number, x: number, y: number, visible: number,
 *   held: number, rule: number, neighbour: number, dx: number, dy: number]} Look
 * @typedef {[robot: number, x: number, y: number, arrived: number]} Move
 * @typedef {[x: number, y: number]} Place
 * @typedef {object} Data
 * @property {string} title
 * @property {string} subtitle
 * @property {number} unit The length that drawing coordinates call 1.
 * @property {[text: string, numerator: string, bits: number][]} numbers
 * @property {string[]} sets A hex digit for every four robots.
 * @property {string[]} rules
 * @property {Place[]} start
 * @property {number[]} held
 * @property {boolean[]} mirrored
 * @property {boolean} twin Whether the events carry an exact run beside one in doubles.
 * @property {{name: string, outline: [number, number][], fill: string, stroke: string, labelAt: number}[]} regions
 *   The visibility disk, and then the protocol's own.
 * @property {string} bond What the protocol calls a pair that holds on to each other.
 * @property {{l?: Look[], m?: Move[], x?: Move[]}[]} events
 * @property {{property: string, message: string, robots: number[], event: number}} [violation]
 * @property {{event: number, robot: number, reason: string}} [parting]
 */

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
    this.length = data.events.length;
    this.robots = data.start.map((_, robot) => robot);
    // Coordinates are big integers, so that gaps far below a double's precision can be drawn.
    this.bits = data.numbers.reduce((most, [, , bits]) => Math.max(most, bits), 64);
    this.fixed = data.numbers.map(([, digits, bits]) => BigInt(digits) << BigInt(this.bits - bits));
    this.rough = Float64Array.from(data.numbers, ([, digits, bits]) => Number(digits) / 2 ** bits);
    /** @type {Log<Look>[]} */
    this.looks = this.robots.map(() => new Log());
    /** @type {Log<Move>[]} */
    this.moves = this.robots.map(() => new Log());
    /** @type {Log<Move>[]} */
    this.exactMoves = this.robots.map(() => new Log());
    data.events.forEach((event, index) => {
      for (const look of event.l ?? []) this.looks[look[0]].add(index + 1, look);
      for (const move of event.m ?? []) this.moves[move[0]].add(index + 1, move);
      for (const move of event.x ?? []) this.exactMoves[move[0]].add(index + 1, move);
    });
  }

  /**
   * @param {number} robot
   * @param {number} time
   * @returns {Place}
   */
  place(robot, time, moves = this.moves) {
    const move = moves[robot].entries[moves[robot].count(time) - 1];
    return move ? [move[1], move[2]] : this.data.start[robot];
  }

  /**
   * The robot's last Look, and whether some of its move is left.
   * @param {number} robot
   * @param {number} time
   */
  cycle(robot, time) {
    const index = this.looks[robot].count(time) - 1;
    if (index < 0) return null;
    const [, terminates, x, y, visible, held, rule, neighbour, dx, dy] = this.looks[robot].entries[index];
    const here = this.place(robot, time);
    return {
      time: this.looks[robot].times[index],
      terminates: terminates === 1,
      destination: /** @type {Place} */ ([x, y]),
      move: /** @type {Place} */ ([dx, dy]),
      pending: here[0] !== x || here[1] !== y,
      visible, held, rule, neighbour,
    };
  }

  /**
   * @param {number} set
   * @param {number} robot
   */
  holds(set, robot) {
    const code = this.data.sets[set].charCodeAt(robot >> 2);
    return (((code > 57 ? code - 87 : code - 48) >> (robot & 3)) & 1) === 1;
  }

  /** @param {Place} place */
  text([x, y]) {
    return `(${this.data.numbers[x][0]}, ${this.data.numbers[y][0]})`;
  }
}
