// What a new row, point, layer or load starts as: something that the section can hold as it is.

/** @import { Path, Point, Scene, Tables } from "./types.js" */
import { inserted, lengthIn, snapped, unitsOf, valueAt, withValue } from "./tables.js";

// Placeholders, in English units and then metric.
const FACING = [
  {
    plate_width: 9,
    initial: { thickness: 4, strength: 4000, steel_yield: 60, mesh: 0.08, head_bars: 0.4 },
  },
  {
    plate_width: 225,
    initial: { thickness: 100, strength: 28, steel_yield: 420, mesh: 193, head_bars: 226 },
  },
];
const FINAL_FACING = [
  {
    plate_thickness: 1,
    final: { thickness: 8, strength: 4000, steel_yield: 60, mesh: 0.2 },
    studs: {
      count: 4,
      diameter: 0.625,
      length: 5.125,
      head_thickness: 0.3125,
      spacing: 6,
      yield_stress: 60,
    },
  },
  {
    plate_thickness: 25,
    final: { thickness: 200, strength: 28, steel_yield: 420, mesh: 393 },
    studs: {
      count: 4,
      diameter: 16,
      length: 130,
      head_thickness: 8,
      spacing: 150,
      yield_stress: 420,
    },
  },
];

/**
 * A point measured in the wall's heights: back from its crest, and up from its toe.
 * @param {Scene} scene
 * @param {number} back
 * @param {number} up
 * @returns {Point}
 */
function place(scene, back, up) {
  const toe = scene.faces[0]?.[0] ?? [0, 0];
  const crest = scene.faces.at(-1)?.at(-1) ?? [0, 0];
  const step = 2 * unitsOf(scene.values).step;
  return [
    snapped(crest[0] + scene.direction * back * scene.height, step),
    snapped(toe[1] + up * scene.height, step),
  ];
}

/** @param {Scene} scene In the middle of the tallest stretch of face without one. */
function newRow(scene) {
  const gaps = (scene.nailed.length ? scene.nailed : [0]).flatMap((number) => {
    const face = scene.faces[number] ?? [];
    const foot = face[0]?.[1] ?? 0;
    const crest = face.at(-1)?.[1] ?? 0;
    const rows = scene.nails.map((nail) => nail.head[1]).filter((y) => foot <= y && y <= crest);
    const heights = [crest, ...rows, foot];
    return heights.slice(1).map((low, k) => ({ low, size: (heights[k] ?? low) - low }));
  });
  const { low, size } = gaps.reduce((a, b) => (b.size > a.size ? b : a));
  const elevation = snapped(low + size / 2, unitsOf(scene.values).step / 2);
  const length = scene.values.nails?.length ?? scene.nails[0]?.length;
  return "length" in (scene.values.nails ?? {}) ? { elevation } : { elevation, length };
}

/**
 * @param {Scene} scene
 * @param {string} key
 * @param {number} count How many there are already.
 */
function newValue(scene, key, count) {
  const isEnglish = scene.values.units === "english";
  const level = (/** @type {number} */ up) =>
    [place(scene, -0.3, up), place(scene, 1.1, up)].sort((a, b) => a[0] - b[0]);
  const strip = {
    from: place(scene, 0.2, 0)[0],
    to: place(scene, 1, 0)[0],
    pressure: isEnglish ? 250 : 12,
  };
  const loadCase = { name: `case ${count + 1}`, loads: [{ ...strip, kind: "variable" }] };
  /** @type {Record<string, () => any>} */
  const makers = {
    rows: () => newRow(scene),
    layers: () => ({ soil: Object.keys(scene.values.soil).at(-1), top: level(0.6 - 0.25 * count) }),
    loads: () => ({ ...strip, kind: "variable" }),
    keep_out: () => ({
      name: `zone ${count + 1}`,
      centre: place(scene, 1.3, 0.8),
      radius: isEnglish ? 2 : 0.6,
    }),
    case: () => loadCase,
    cases: () => loadCase,
    water: () => level(-0.1),
    top: () => level(0.3),
    outline: () => [place(scene, 0.3, 0.4), place(scene, 0.9, 0.4), place(scene, 0.6, 0.6)],
    facing: () => FACING[isEnglish ? 0 : 1],
  };
  return makers[key]?.();
}

/**
 * With one more item in the list at this path, or else with the line or table that belongs there.
 * @param {Tables} tables
 * @param {Path} path
 * @param {Scene} scene
 * @param {boolean} isList
 */
export function added(tables, path, scene, isList) {
  const key = `${path.at(-1)}`;
  if (key === "final")
    return {
      ...tables,
      facing: { ...FINAL_FACING[tables.units === "english" ? 0 : 1], ...tables.facing },
    };
  const list = valueAt(tables, path) ?? [];
  const value = newValue(scene, key, list.length);
  if (!isList) return withValue(tables, path, value);
  const above =
    key === "rows"
      ? list.filter(
          (/** @type {Tables} */ row) => lengthIn(tables, row.elevation) > value.elevation,
        )
      : list;
  return inserted(tables, path, above.length, value);
}

/**
 * Half way to the next point, or as far again past the last.
 * @param {Tables} tables
 * @param {Path} path Of a line.
 * @param {number} after
 */
export function withPointAfter(tables, path, after) {
  /** @type {Point[]} */
  const points = valueAt(tables, path).map((/** @type {unknown[]} */ point) =>
    point.map((value) => lengthIn(tables, value)),
  );
  const [x, y] = points[after] ?? [0, 0];
  const next = points[after + 1] ?? (path.at(-1) === "outline" ? points[0] : undefined);
  const way = Math.sign(x - (points[0]?.[0] ?? x)) || 1;
  const point = next
    ? [(x + next[0]) / 2, (y + next[1]) / 2]
    : [x + way * 30 * unitsOf(tables).step, y];
  // Beside a value that cannot be read, the new one is left to be typed.
  return inserted(
    tables,
    path,
    after + 1,
    point.map((value) => (Number.isNaN(value) ? "" : snapped(value, 0.001))),
  );
}

/**
 * A name like this one that is not among the others.
 * @param {string} stem
 * @param {string[]} taken
 */
export function freshName(stem, taken) {
  let number = taken.length + 1;
  while (taken.some((name) => name.toLowerCase() === `${stem} ${number}`.toLowerCase()))
    number += 1;
  return `${stem} ${number}`;
}

/**
 * A copy of this section at the end of the wall.
 * @param {Tables} tables
 * @param {number} like
 */
export function withSection(tables, like) {
  /** @type {Tables[]} */
  const sections = tables.section.map((/** @type {Tables} */ each, /** @type {number} */ k) => ({
    name: `Section ${k + 1}`,
    ...each,
  }));
  const stations = sections.map((each) => lengthIn(tables, each.station)).filter(Number.isFinite);
  const copy = {
    ...sections[like],
    name: freshName(
      "Section",
      sections.map((each) => `${each.name}`),
    ),
  };
  const station = stations.length
    ? { station: Math.max(...stations) + (tables.units === "english" ? 50 : 15) }
    : {};
  return { ...tables, section: [...sections, { ...copy, ...station }] };
}

/**
 * With the layers that use it following.
 * @param {Tables} tables
 * @param {string} old
 * @param {string} name
 */
export function withSoilRenamed(tables, old, name) {
  const soil = Object.fromEntries(
    Object.entries(tables.soil).map(([each, values]) => [each === old ? name : each, values]),
  );
  const renamed = (/** @type {Tables} */ layer) =>
    layer.soil === old ? { ...layer, soil: name } : layer;
  const section = tables.section.map((/** @type {Tables} */ each) => ({
    ...each,
    layers: each.layers?.map(renamed),
  }));
  return { ...tables, soil, section };
}
