// From the file's coordinates to the drawing's pixels, at one scale both ways.

/** @import { Point, Scene } from "./types.js" */

const LABELS = 205; // pixels that a nail's label needs past its tip, clear of the axis

export const view = {
  scale: 1, // pixels for each unit of length
  /** @type {Point} */
  centre: [0, 0],
  width: 1,
  height: 1,

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toPixels([x, y]) {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  },

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toFile([x, y]) {
    return [
      this.centre[0] + (x - this.width / 2) / this.scale,
      this.centre[1] - (y - this.height / 2) / this.scale,
    ];
  },

  /** @param {Point[]} points */
  points(points) {
    return points.map((point) => this.toPixels(point).map((value) => value.toFixed(1))).join(" ");
  },

  /** @param {Scene} scene With room to lengthen the nails. */
  fit(scene) {
    const points = [
      ...scene.faces.flat(),
      ...scene.nails.map((nail) => nail.tip),
      ...scene.wedge.surface,
    ];
    // Measured from the front of the wall to its back.
    const [xs, ys] = [points.map(([x]) => x * scene.direction), points.map(([, y]) => y)];
    const front = Math.min(...xs) - 0.42 * scene.height;
    const tip = Math.max(
      front + scene.height,
      ...scene.nails.map((n) => n.tip[0] * scene.direction),
    );
    const labelled = (LABELS * (tip - front)) / Math.max(this.width - LABELS, LABELS);
    const back = Math.max(Math.max(...xs) + 0.5 * scene.height, tip + labelled);
    const [bottom, top] = [
      Math.min(...ys) - 0.35 * scene.height,
      Math.max(...ys) + 0.3 * scene.height,
    ];
    this.centre = [(scene.direction * (front + back)) / 2, (bottom + top) / 2];
    this.scale = Math.min(this.width / (back - front), this.height / (top - bottom));
  },

  /**
   * @param {number} times
   * @param {Point} [about] The pixel that stays still.
   */
  zoom(times, about) {
    const pixel = about ?? [this.width / 2, this.height / 2];
    const before = this.toFile(pixel);
    this.scale = Math.min(Math.max(this.scale * times, 0.05), 2000);
    const after = this.toFile(pixel);
    this.centre = [this.centre[0] + before[0] - after[0], this.centre[1] + before[1] - after[1]];
  },

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
  },
};

/**
 * Round numbers between two others, at least so far apart.
 * @param {number} from
 * @param {number} to
 * @param {number} least
 */
export function ticks(from, to, least) {
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((times) => power * times >= least) ?? 10);
  const first = Math.ceil(from / step - 1e-9);
  const count = Math.max(Math.floor(to / step + 1e-9) - first + 1, 0);
  return Array.from({ length: count }, (_, k) => Number(((first + k) * step).toFixed(6)));
}
