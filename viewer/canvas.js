// Lines, marks and labels on a canvas.

const COLOURS = { ink: "#1f2933", chosen: "#1d4ed8", alarm: "#c2410c", stale: "#7e22ce", exact: "#0e7490", faint: "#9aa5b1", loop: "#fde68a" };

/** @param {number} colour */
function lightColour(colour) {
  return ["#94a3b8", "#f59e0b", "#db2777", "#16a34a", "#06b6d4", "#92400e", "#a3e635", "#4f46e5"][colour] ?? `hsl(${colour * 137}, 70%, 50%)`;
}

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
 * @param {Pair} from
 * @param {Pair} to
 * @returns {Pair}
 */
function reined([x0, y0], [x, y]) {
  const share = Math.min(1, 1e5 / Math.max(Math.abs(x - x0), Math.abs(y - y0)));
  return [x0 + (x - x0) * share, y0 + (y - y0) * share];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Pair[][]} lines
 * @param {string} colour
 */
function stroke(context, lines, colour, width = 1, dashes = /** @type {number[]} */ ([])) {
  const near = (/** @type {Pair} */ [x, y]) => Math.abs(x) < 2e4 && Math.abs(y) < 2e4;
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
 * @param {Pair} at
 * @param {string} colour
 */
function mark(context, glyph, [x, y], colour, r = 5) {
  if (glyph === "×") return stroke(context, [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]], colour);
  if (glyph === "□") return stroke(context, [[[x - r, y - r], [x + r, y - r], [x + r, y + r], [x - r, y + r], [x - r, y - r]]], colour, 2);
  if (glyph === "◇") return stroke(context, [[[x - r, y], [x, y - r], [x + r, y], [x, y + r], [x - r, y]]], colour, 1.5);
  context.beginPath();
  if (glyph === "■") context.rect(x - r, y - r, 2 * r, 2 * r);
  else if (glyph === "▲") for (const [dx, dy] of [[0, -1.4], [1.3, 1], [-1.3, 1]]) context.lineTo(x + dx * r, y + dy * r);
  else context.arc(x, y, r, 0, 2 * Math.PI);
  context.fillStyle = context.strokeStyle = colour;
  context.lineWidth = 2;
  return glyph === "○" ? context.stroke() : context.fill();
}

/**
 * The point of a box that is nearest to this one.
 * @param {{x: number, y: number, width: number, height: number}} box
 * @param {Pair} point
 * @returns {Pair}
 */
function nearestIn({ x, y, width, height }, [px, py]) {
  return [Math.max(x, Math.min(px, x + width)), Math.max(y, Math.min(py, y + height))];
}

/**
 * Words beside things. Each takes a free place, or is left out. A line leads to its thing if the
 * place is far, or is as near to something else.
 */
class Labels {
  /** @param {CanvasRenderingContext2D} context */
  constructor(context) {
    this.context = context;
    /** @type {{text: string, at: Pair, colour: string}[]} */
    this.wishes = [];
    /** @type {{text: string, x: number, y: number, width: number, height: number, isLed: boolean}[]} */
    this.placed = [];
    /**
     * Marks that have no label, and could be taken for the owner of one.
     * @type {Pair[]}
     */
    this.landmarks = [];
    /** @type {{x: number, y: number, width: number, height: number}[]} */
    this.reserved = [];
  }

  /**
   * Earlier wishes get the better places.
   * @param {string} text
   * @param {Pair} at
   * @param {string} colour
   */
  add(text, at, colour) {
    this.wishes.push({ text, at, colour });
  }

  /** @param {Pair[]} marks What no label may cover. */
  draw(marks) {
    const { context } = this;
    const { clientWidth, clientHeight } = context.canvas;
    const taken = [...this.reserved, ...marks.map(([x, y]) => ({ x: x - 9, y: y - 9, width: 18, height: 18 }))];
    const things = [...marks, ...this.landmarks, ...this.wishes.map(({ at }) => at)];
    const apart = (/** @type {Pair} */ a, /** @type {Pair} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    for (const { text, at, colour } of this.wishes) {
      const [width, height] = [context.measureText(text).width + 4, 15];
      const rivals = things.filter((thing) => apart(thing, at) > 3 && apart(thing, at) < width + 100);
      const free = [14, 30, 46].flatMap((gap) => [[gap, -gap - 4], [gap, gap - 10], [-gap - width, -gap - 4], [-gap - width, gap - 10], [-width / 2, -gap - 15], [-width / 2, gap]]
        .map(([dx, dy]) => ({ text, x: at[0] + dx, y: at[1] + dy, width, height, isLed: gap > 14 })))
        .filter((a) => a.x >= 0 && a.y >= 0 && a.x + width <= clientWidth && a.y + height <= clientHeight &&
          taken.every((b) => a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y));
      const isPlain = (/** @type {typeof free[0]} */ a) =>
        rivals.every((rival) => apart(nearestIn(a, rival), rival) > 6 + apart(nearestIn(a, at), at));
      const box = free.find(isPlain) ?? free[0];
      if (!box) continue;
      box.isLed = box.isLed || !isPlain(box);
      if (box.isLed) stroke(context, [[at, nearestIn(box, at)]], colour, 0.7);
      taken.push(box);
      this.placed.push(box);
      context.fillStyle = "#ffffffcc";
      context.fillRect(box.x, box.y, width, height);
      context.fillStyle = colour;
      context.fillText(text, box.x + 2, box.y + 12);
    }
  }
}
