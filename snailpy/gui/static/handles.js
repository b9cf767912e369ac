// What can be taken hold of in the drawing, and which values of the file each one changes.

/** @import { Nail, Path, Point, Scene, Tables } from "./types.js" */
import { added, withPointAfter } from "./additions.js";
import { LOAD_HEIGHT } from "./picture.js";
import { lengthIn, tidy, unitsOf, valueAt, withValue } from "./tables.js";
import { view } from "./view.js";

/**
 * @typedef {object} Field
 * @property {string} label
 * @property {string} unit
 * @property {Path} path Where a fault in it is reported.
 * @property {number} value As last drawn.
 * @property {(tables: Tables) => any} get As it stands, which may be a mistyped word.
 * @property {(tables: Tables, value: any) => Tables} set
 * @property {(tables: Tables, typed: unknown) => string | false} [refusal] Why it cannot be set.
 * @property {Point} [per] How much it grows for a unit of movement to the right, and up.
 * @property {(value: number) => number} [limited] Keeps a dragged point between its neighbours.
 */

/**
 * @typedef {object} Handle
 * @property {string} id
 * @property {string} label
 * @property {Point} pixel
 * @property {"round" | "square" | "diamond"} shape
 * @property {string} style
 * @property {Field[]} fields
 * @property {(tables: Tables) => Tables} [add]
 * @property {(tables: Tables) => Tables} [remove]
 */

/**
 * In the order in which the Tab key visits them.
 * @param {Scene} scene
 * @param {number} number Of the section.
 * @returns {Handle[]}
 */
export function handlesOf(scene, number) {
  const maker = new Maker(scene, number);
  const section = scene.values.section[0];
  /** @type {Tables[]} */
  const layers = section.layers;
  return [
    ...maker.allTips(),
    ...scene.nails.flatMap((nail) => [maker.row(nail), maker.tip(nail)]),
    ...maker.points(["ground"], "Ground", ""),
    ...layers.flatMap((layer, k) => [
      ...maker.points(["layers", k, "top"], `Top of ${layer.soil}`, "of-layer"),
      ...maker.points(["layers", k, "outline"], `Lens of ${layer.soil}`, "of-layer"),
      ...maker.points(["layers", k, "water"], `Water in ${layer.soil}`, "of-water"),
    ]),
    ...maker.points(["water"], "Water", "of-water"),
    ...scene.loads.flatMap(({ base }, k) => maker.load(base, k)),
    ...maker.rightOfWay(),
  ];
}

/**
 * Each row that is not fixed gets the same change.
 * @param {Tables} tables
 * @param {number} number Of the section.
 * @param {Scene} scene
 * @param {string} key
 * @param {(nail: Nail) => number} change
 */
export function withEveryRow(tables, number, scene, key, change) {
  const path = ["section", number, "rows"];
  const free = scene.nails.filter((nail) => !valueAt(tables, [...path, nail.row, "fixed"]));
  const ownsOne = (/** @type {Nail} */ nail) =>
    valueAt(tables, [...path, nail.row, key]) !== undefined;
  // [nails] serves the other sections and the fixed rows too, so it is changed only where that is harmless.
  const isOurs =
    tables.section.length === 1 &&
    scene.nails.every((nail) => free.includes(nail) || ownsOne(nail));
  const plain = isOurs ? free.find((nail) => !ownsOne(nail)) : undefined;
  let changed = plain ? withValue(tables, ["nails", key], change(plain)) : tables;
  for (const nail of free) {
    const isCommon = plain && change(nail) === change(plain);
    changed = withValue(changed, [...path, nail.row, key], isCommon ? undefined : change(nail));
  }
  return changed;
}

class Maker {
  /**
   * @param {Scene} scene
   * @param {number} number
   */
  constructor(scene, number) {
    this.scene = scene;
    this.number = number;
    this.units = unitsOf(scene.values);
    /** @type {Set<string>} */
    this.taken = new Set();
  }

  /**
   * A point that lies on another, as water does at the toe, has its handle just under that one's.
   * @param {Point} pixel
   * @returns {Point}
   */
  freePlace([x, y]) {
    const place = `${Math.round(x)} ${Math.round(y)}`;
    if (this.taken.has(place)) return this.freePlace([x, y + 15]);
    this.taken.add(place);
    return [x, y];
  }

  /**
   * @param {string} label
   * @param {Path} within The section.
   * @param {Partial<Field>} more
   * @returns {Field}
   */
  field(label, within, more = {}) {
    const path = this.path(within);
    const value = more.value ?? valueAt(this.scene.values.section[0], within);
    return {
      label,
      unit: this.units.length,
      path,
      value,
      get: (tables) => valueAt(tables, path) ?? value,
      set: (tables, typed) => withValue(tables, path, typed),
      ...more,
    };
  }

  /** @param {Path} within */
  path(within) {
    return ["section", this.number, ...within];
  }

  /**
   * @param {Nail} nail
   * @returns {Point}
   */
  along(nail) {
    return [(nail.tip[0] - nail.head[0]) / nail.length, (nail.tip[1] - nail.head[1]) / nail.length];
  }

  /**
   * @param {Nail} nail
   * @returns {Handle}
   */
  tip(nail) {
    const more = { value: nail.length, per: this.along(nail), limited: this.longEnough() };
    return {
      id: `tip ${nail.row}`,
      label: `Tip of row ${nail.level}`,
      pixel: view.toPixels(nail.tip),
      shape: "round",
      style: "",
      fields: [this.field("Length", ["rows", nail.row, "length"], more)],
    };
  }

  longEnough() {
    return (/** @type {number} */ length) => Math.max(length, this.units.step);
  }

  /** @returns {Handle[]} It lies between the top two tips, and gives the top free row's length. */
  allTips() {
    const { scene, number } = this;
    const [first, second] = scene.nails.filter(
      (nail) => !scene.values.section[0].rows[nail.row].fixed,
    );
    if (!first || !second) return [];
    const length = this.field("Top length", ["rows", first.row, "length"], {
      value: first.length,
      per: this.along(first),
      limited: this.longEnough(),
    });
    const given = (/** @type {Tables} */ tables, /** @type {Nail} */ nail) =>
      valueAt(tables, this.path(["rows", nail.row, "length"])) ?? tables.nails?.length;
    length.get = (tables) => given(tables, first) ?? first.length;
    length.refusal = (tables, typed) =>
      !(lengthIn(tables, typed) > 0) && `The tips were not moved: type a length, as in 20 ft.`;
    // From the tables, since a length that has just been typed is not yet in the drawing.
    length.set = (tables, typed) => {
      const top = lengthIn(tables, given(tables, first)) || first.length;
      const more = lengthIn(tables, typed) - top;
      return withEveryRow(tables, number, scene, "length", (nail) => {
        const now = nail === first ? top : lengthIn(tables, given(tables, nail));
        return Number.isNaN(now) ? given(tables, nail) : tidy(now + more);
      });
    };
    const [x, y] = view.toPixels(first.tip);
    return [
      {
        id: "tips",
        label: "All the tips",
        pixel: [x, y - 20],
        shape: "diamond",
        style: "",
        fields: [length],
      },
    ];
  }

  /**
   * @param {Nail} nail
   * @returns {Handle}
   */
  row(nail) {
    return {
      id: `row ${nail.row}`,
      label: `Row ${nail.level}`,
      pixel: view.toPixels(nail.head),
      shape: "square",
      style: "",
      fields: [this.field("Elevation", ["rows", nail.row, "elevation"], { per: [0, 1] })],
      add: (tables) => added(tables, this.path(["rows"]), this.scene, true),
      remove: (tables) => withValue(tables, this.path(["rows", nail.row]), undefined),
    };
  }

  /**
   * @param {Path} line
   * @param {string} name
   * @param {string} style
   * @returns {Handle[]}
   */
  points(line, name, style) {
    /** @type {Point[]} */
    const points = valueAt(this.scene.values.section[0], line) ?? [];
    return points.map((point, k) => {
      const way = (points.at(-1)?.[0] ?? 0) >= (points[0]?.[0] ?? 0) ? 1 : -1;
      const [left, right] = line.at(-1) === "outline" ? [] : [points[k - way], points[k + way]];
      const limited = (/** @type {number} */ x) =>
        Math.min(Math.max(x, left?.[0] ?? x), right?.[0] ?? Infinity);
      const set =
        (/** @type {0 | 1} */ axis) => (/** @type {Tables} */ tables, /** @type {any} */ typed) =>
          withCoordinate(tables, this.path([...line, k]), axis, typed);
      return {
        id: `${line.join(" ")} ${k}`,
        label: `${name}, point ${k + 1}`,
        pixel: this.freePlace(view.toPixels(point)),
        shape: "round",
        style,
        fields: [
          this.field("Offset", [...line, k, 0], { per: [1, 0], limited, set: set(0) }),
          this.field("Elevation", [...line, k, 1], { per: [0, 1], set: set(1) }),
        ],
        add: (tables) => withPointAfter(tables, this.path(line), k),
        remove: (tables) => withoutPoint(tables, this.path([...line, k])),
      };
    });
  }

  /**
   * @param {Point[]} base
   * @param {number} k
   * @returns {Handle[]}
   */
  load(base, k) {
    const given = this.scene.values.section[0].loads[k];
    const isLine = "at" in given;
    const size = isLine
      ? this.field("Force", ["loads", k, "force"], { unit: this.units.line })
      : this.field("Pressure", ["loads", k, "pressure"], { unit: this.units.pressure });
    return (isLine ? ["at"] : ["from", "to"]).map((key) => {
      const end = base.reduce((a, b) =>
        Math.abs(b[0] - given[key]) < Math.abs(a[0] - given[key]) ? b : a,
      );
      const [x, y] = view.toPixels(end);
      return {
        id: `load ${k} ${key}`,
        label: isLine ? `Load ${k + 1}` : `Load ${k + 1}, ${key}`,
        pixel: [x, y - LOAD_HEIGHT * (isLine ? 2 : 1)],
        shape: "square",
        style: "of-load",
        fields: [this.field("Offset", ["loads", k, key], { per: [1, 0] }), size],
        remove: (tables) => withValue(tables, this.path(["loads", k]), undefined),
      };
    });
  }

  /** @returns {Handle[]} */
  rightOfWay() {
    const field = this.field("Offset", ["right_of_way"], { per: [1, 0] });
    if (field.value === undefined) return [];
    const remove = (/** @type {Tables} */ tables) => field.set(tables, undefined);
    const pixel = /** @type {Point} */ ([view.toPixels([field.value, 0])[0], 60]);
    return [
      {
        id: "way",
        label: "Right of way",
        pixel,
        shape: "square",
        style: "",
        fields: [field],
        remove,
      },
    ];
  }
}

/**
 * @param {Tables} tables
 * @param {Path} point
 * @returns {Path[]} The point, and any toe or crest that is stated there and so goes with it.
 */
function withItsMarks(tables, point) {
  const place = JSON.stringify(valueAt(tables, point));
  const marks =
    point.at(-2) === "ground" ? ["toe", "crest"].map((key) => [...point.slice(0, 2), key]) : [];
  return [point, ...marks.filter((mark) => JSON.stringify(valueAt(tables, mark)) === place)];
}

/**
 * @param {Tables} tables
 * @param {Path} point
 * @param {0 | 1} axis
 * @param {any} value
 */
export function withCoordinate(tables, point, axis, value) {
  return withItsMarks(tables, point).reduce(
    (changed, path) => withValue(changed, [...path, axis], value ?? ""),
    tables,
  );
}

/**
 * @param {Tables} tables
 * @param {Path} point
 */
export function withoutPoint(tables, point) {
  return withItsMarks(tables, point).reduce(
    (changed, path) => withValue(changed, path, undefined),
    tables,
  );
}
