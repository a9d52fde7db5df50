
/** Maps the trace's coordinates to pixels, at any magnification. */
class Camera {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {HTMLElement} [cover] What lies over its top left corner.
   */
  constructor(canvas, cover) {
    this.canvas = canvas;
    this.cover = cover;
    this.one = 2 ** FINEST_BITS;
    this.centre = [0n, 0n];
    /** Pixels to a unit. */
    this.scale = 1;
  }

  /**
   * Returns the mapping for one frame. Doubles serve until they would be a pixel out.
   * @returns {(place: Place) => [number, number]}
   */
  projection() {
    const [cx, cy] = this.centre;
    const [rx, ry] = [Number(cx) / this.one, Number(cy) / this.one];
    const [midX, midY] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    const { scale, one } = this;
    if (Math.max(Math.abs(rx), Math.abs(ry)) * scale < 1e12) {
      return ([x, y]) => [midX + (x.rough - rx) * scale, midY - (y.rough - ry) * scale];
    }
    return ([x, y]) => [
      midX + (Number(x.fixed - cx) / one) * scale,
      midY - (Number(y.fixed - cy) / one) * scale,
    ];
  }

  /**
   * Shows the places, and this many units around them.
   * @param {Place[]} places
   */
  fit(places, padding = 0) {
    const room = [this.canvas.clientWidth, this.canvas.clientHeight];
    const scales = [0, 1].map((axis) => {
      const values = places.map((place) => place[axis].fixed);
      const low = values.reduce((a, b) => (a < b ? a : b));
      const high = values.reduce((a, b) => (a > b ? a : b));
      this.centre[axis] = (low + high) / 2n;
      return Math.max(0.5 * room[axis], Math.min(0.8 * room[axis], room[axis] - 120)) / (Number(high - low) / this.one + 2 * padding);
    });
    const scale = Math.min(...scales);
    this.scale = Number.isFinite(scale) && scale > 0 ? scale : 200;
  }

  /**
   * Whether the places all lie well within the picture.
   * @param {Place[]} places
   */
  shows(places) {
    const { clientWidth, clientHeight } = this.canvas;
    const { offsetLeft = 0, offsetTop = 0, offsetWidth = 0, offsetHeight = 0 } = this.cover ?? {};
    return places.map(this.projection()).every(([x, y]) => x > 16 && y > 16 && x < clientWidth - 16 && y < clientHeight - 16 &&
      (x > offsetLeft + offsetWidth + 8 || y > offsetTop + offsetHeight + 8));
  }

  /**
   * How much of the picture's width or height the places take up; all of it if they are one.
   * @param {Place[]} places
   */
  shareOf(places) {
    const pixels = places.map(this.projection());
    const spans = [this.canvas.clientWidth, this.canvas.clientHeight].map((room, axis) => {
      const values = pixels.map((pixel) => pixel[axis]);
      return (values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b))) / room;
    });
    return Math.max(...spans) || 1;
  }

  describe() {
    return `${this.centre} ${this.scale}`;
  }

  /**
   * @param {number} right Pixels.
   * @param {number} down
   */
  pan(right, down) {
    this.centre[0] += BigInt(Math.round((right / this.scale) * this.one));
    this.centre[1] -= BigInt(Math.round((down / this.scale) * this.one));
  }

  /**
   * Zooms about a point, given in pixels from the middle.
   * @param {number} factor
   */
  zoom(factor, right = 0, down = 0) {
    this.pan(right, down);
    this.scale = Math.min(Math.max(this.scale * factor, 1e-9), 64 * this.one);
    this.pan(-right, -down);
  }
}
