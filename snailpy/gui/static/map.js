// The map of the wedge F over nail length and spacing. A click, or Enter, adopts a point.

/** @import { FactorMap, Point, Tables } from "./types.js" */
/** @import { State } from "./store.js" */
import { answers } from "./answers.js";
import { byId, factor, fill, html, refill, short, svg } from "./dom.js";
import { withEveryRow } from "./handles.js";
import { stateOf } from "./results.js";
import { store } from "./store.js";
import { unitsOf } from "./tables.js";
import { ticks } from "./view.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [36, 298, 2, 140];
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {[number, string][]} By F over the required F. Lighter is nearer to the target. */
const BANDS = [
  [0.7, "#d99a86"],
  [0.85, "#e9bfaf"],
  [1, "#f7e3da"],
  [1.15, "#e6eef6"],
  [1.35, "#c6d9ec"],
  [Infinity, "#a3c1e0"],
];

const marks = svg("g");
/** @type {FactorMap | null} */
let drawn = null;
/** @type {Point | null} The places of a length and a spacing in the map's lists. */
let pointed = null;

/**
 * @param {number[]} values
 * @param {number} value
 * @param {number} from
 * @param {number} to
 */
function scaled(values, value, from, to) {
  const [first = 0, second = 1] = values;
  return from + (((value - first) / (second - first) + 0.5) / values.length) * (to - from);
}

/**
 * @param {FactorMap} map
 * @param {Point} point A length and a spacing.
 * @returns {Point}
 */
function pixelOf(map, [length, spacing]) {
  return [scaled(map.lengths, length, LEFT, RIGHT), scaled(map.spacings, spacing, BOTTOM, TOP)];
}

/** @returns {Point | null} The mean length and spacing of the rows that are not fixed. */
function present() {
  const scene = answers.scene.shown?.value;
  const free = scene?.nails.filter((nail) => !scene.values.section[0].rows[nail.row].fixed) ?? [];
  const mean = (/** @type {"length" | "spacing"} */ key) =>
    free.reduce((sum, nail) => sum + nail[key], 0) / free.length;
  return free.length ? [mean("length"), mean("spacing")] : null;
}

/**
 * All that a map depends on, which leaves out the lengths and spacings that it varies.
 * @param {State | null} state
 */
function basisOf(state) {
  const tables = state?.job.tables;
  const varied = (/** @type {Tables} */ row) =>
    row.fixed ? row : { ...row, length: 0, horizontal_spacing: 0 };
  const section = tables?.section[state?.section ?? 0];
  /** @type {Tables[]} */
  const rows = section?.rows ?? [];
  const nails = rows.some((row) => row.fixed) ? tables?.nails : varied(tables?.nails ?? {});
  const sorted = (/** @type {Tables} */ table) => Object.entries(table ?? {}).sort();
  return JSON.stringify({
    ...tables,
    nails: sorted(nails),
    section: { ...section, rows: rows.map(varied).map(sorted) },
  });
}

export function drawMap() {
  const found = answers.map.shown;
  const shown = found && {
    ...found,
    isStale: found.isStale && basisOf(found.state) !== basisOf(store.state),
  };
  const [map, now] = [shown?.value ?? null, present()];
  const unit = store.state ? unitsOf(store.state.job.tables).length : "";
  refill(
    "map-state",
    html("span", { class: "state" }, store.state ? stateOf("map-card", shown) : ""),
  );
  if (map !== drawn) {
    drawn = map;
    fill(
      "map-picture",
      ...(map ? [...cells(map), ...targets(map), ...axes(map, unit), marks] : []),
    );
  }
  marks.replaceChildren();
  if (!map) return refill("map-note", shown && "There are no rows to vary.");
  if (now) {
    const [cx, cy] = pixelOf(map, now);
    marks.append(svg("circle", { class: "present", cx, cy, r: 4 }));
  }
  const [length, spacing] = [map.lengths[pointed?.[0] ?? -1], map.spacings[pointed?.[1] ?? -1]];
  if (!pointed || length === undefined || spacing === undefined) {
    return refill(
      "map-note",
      "○ is the present layout; click to adopt another. The governing F is often lower than these.",
    );
  }
  const [x, y] = pixelOf(map, [length, spacing]);
  marks.append(svg("path", { class: "pointed", d: `M${x - 7} ${y}h14M${x} ${y - 7}v14` }));
  const fs = map.fs[pointed[1]]?.[pointed[0]] ?? null;
  refill(
    "map-note",
    `${length} ${unit} long, at ${spacing} ${unit}: ${fs === null ? "no finite F" : `wedge F = ${factor(fs)}`}`,
  );
}

/** @param {FactorMap} map */
function cells(map) {
  const [width, height] = [
    (RIGHT - LEFT) / map.lengths.length,
    (BOTTOM - TOP) / map.spacings.length,
  ];
  return map.margins.flatMap((row, j) =>
    row.map((margin, i) => {
      const colour = margin === null ? "#eee" : BANDS.find(([limit]) => margin < limit)?.[1];
      const place = { x: LEFT + i * width, y: BOTTOM - (j + 1) * height };
      return svg("rect", {
        ...place,
        width,
        height,
        fill: colour,
        "shape-rendering": "crispEdges",
      });
    }),
  );
}

/** @param {FactorMap} map */
function targets(map) {
  return map.targets.flatMap((target, k) => {
    const lines = target.lines.map((points) => points.map((point) => pixelOf(map, point)));
    const style = k ? "target second" : "target";
    const drawnLines = lines.map((points) =>
      svg("polyline", { class: style, points: points.join(" ") }),
    );
    const longest = lines.reduce((a, b) => (b.length > a.length ? b : a), []);
    const [x, y] = longest[Math.floor(longest.length * (k ? 0.25 : 0.6))] ?? [
      LEFT,
      TOP + 6 + 12 * k,
    ];
    const name = map.targets.length > 1 ? `${target.case}: ` : "";
    const text = longest.length
      ? `${name}F = ${short(target.required)}`
      : `${name}F does not cross ${short(target.required)}`;
    const isLeft = x < (LEFT + RIGHT) / 2;
    const place = {
      x: x + (isLeft ? 6 : -6),
      y: Math.min(Math.max(y + (isLeft ? 10 : -3), TOP + 10), BOTTOM - 3),
    };
    return [
      ...drawnLines,
      svg("text", { ...place, class: "halo", "text-anchor": isLeft ? "start" : "end" }, text),
    ];
  });
}

/**
 * @param {FactorMap} map
 * @param {string} unit
 */
function axes(map, unit) {
  const along = (/** @type {number[]} */ values, /** @type {number} */ most) => {
    const [first = 0, last = 1] = [values[0], values.at(-1)];
    return ticks(first, last, (last - first) / most);
  };
  const text = (
    /** @type {string} */ words,
    /** @type {Record<string, string | number>} */ place,
  ) => svg("text", { class: "tick", "text-anchor": "middle", ...place }, words);
  return [
    ...along(map.lengths, 9).map((value) =>
      text(`${value}`, { x: pixelOf(map, [value, 0])[0], y: BOTTOM + 11 }),
    ),
    ...along(map.spacings, 7).map((value) =>
      text(`${value}`, { x: LEFT - 3, y: pixelOf(map, [0, value])[1] + 3, "text-anchor": "end" }),
    ),
    text(`Length, ${unit}`, { x: (LEFT + RIGHT) / 2, y: BOTTOM + 24 }),
    text(`Horizontal spacing, ${unit}`, { transform: `translate(9 ${BOTTOM / 2}) rotate(-90)` }),
  ];
}

/**
 * @param {number[]} values
 * @param {number} place
 */
function within(values, place) {
  return Math.min(Math.max(place, 0), values.length - 1);
}

/** @param {MouseEvent} event */
function point(event) {
  const box = byId("map").getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top].map(
    (value) => (value * 300) / box.width,
  );
  if (!drawn || x === undefined || y === undefined || x < LEFT || y > BOTTOM) pointed = null;
  else {
    const across = Math.floor(((x - LEFT) / (RIGHT - LEFT)) * drawn.lengths.length);
    const up = Math.floor(((BOTTOM - y) / (BOTTOM - TOP)) * drawn.spacings.length);
    pointed = [within(drawn.lengths, across), within(drawn.spacings, up)];
  }
  drawMap();
}

function adopt() {
  const [scene, state] = [answers.scene.shown?.value, store.state];
  const [length, spacing] = [
    drawn?.lengths[pointed?.[0] ?? -1],
    drawn?.spacings[pointed?.[1] ?? -1],
  ];
  if (!scene || !state || !answers.scene.isFresh || length === undefined || spacing === undefined)
    return;
  store.edit((tables) => {
    const lengthened = withEveryRow(tables, state.section, scene, "length", () => length);
    return withEveryRow(lengthened, state.section, scene, "horizontal_spacing", () => spacing);
  });
}

/** @param {KeyboardEvent} event */
function key(event) {
  const [way, now] = [ARROWS[event.key], present()];
  if (event.key === "Enter") adopt();
  if (!way || !drawn || !now) return;
  event.preventDefault();
  const nearest = (/** @type {number[]} */ values, /** @type {number} */ value) =>
    values.findLastIndex((each) => each <= value + 1e-6);
  const [i, j] = pointed ?? [nearest(drawn.lengths, now[0]), nearest(drawn.spacings, now[1])];
  pointed = [within(drawn.lengths, i + way[0]), within(drawn.spacings, j + way[1])];
  drawMap();
}

export function connectMap() {
  const map = byId("map");
  map.addEventListener("pointermove", point);
  map.addEventListener("click", (event) => {
    point(event);
    adopt();
  });
  map.addEventListener("keydown", key);
  for (const leaving of ["pointerleave", "blur"]) {
    map.addEventListener(leaving, () => {
      pointed = null;
      drawMap();
    });
  }
}
