// The section: its soils, water, loads and nails, with the wedge and the governing mechanism.

/** @import { Case, Load, Point, Scene } from "./types.js" */
import { html, refill, short, svg } from "./dom.js";
import { unitsOf } from "./tables.js";
import { ticks, view } from "./view.js";

const SOILS = ["#f1e3c0", "#d9c7a3", "#dde5c5", "#e8cfc0", "#cfd4d9", "#e6d9e8", "#c9dbd3"];
/** @type {Record<string, string>} */
const CONTROLS = { pullout: "pullout", punching: "punching", yield: "yield", none: "not crossed" };
export const LOAD_HEIGHT = 22; // pixels

/**
 * @param {Scene} scene
 * @param {{value: Case, isStale: boolean} | null} governing
 */
export function drawPicture(scene, governing) {
  refill(
    "picture",
    svg("clipPath", { id: "in-the-ground" }, svg("polygon", { points: under(scene.ground) })),
    scene.water && !scene.drained && svg("polygon", { class: "pond", points: under(scene.water) }),
    svg("g", { "clip-path": "url(#in-the-ground)" }, ...soils(scene)),
    ...gridlines(),
    governing && mechanism(governing.value, governing.isStale),
    ...water(scene),
    ...scene.loads.map(load),
    ...ofTheCase(scene, governing?.value.name ?? ""),
    ...obstacles(scene),
    line(scene.ground, "ground"),
    line(scene.wedge.surface, "wedge"),
    svg("g", {}, ...nails(scene)),
    ...scene.nailed.map((number) => line(scene.faces[number] ?? [], "face")),
    ...soilNames(scene),
    ...axes(unitsOf(scene.values).length),
  );
  const controls = [...new Set(scene.wedge.nails.map((nail) => nail.control))].sort();
  refill(
    "legend",
    key("wedge", "Critical wedge"),
    governing &&
      key(
        "slip",
        governing.isStale ? "Mechanism of an earlier state" : "Governing mechanism",
        governing.isStale,
      ),
    ...controls.map((control) => key(`nail ${control}`, `Nail: ${CONTROLS[control]}`)),
  );
}

/**
 * @param {string} style
 * @param {string} text
 */
function key(style, text, isStale = false) {
  const sample = svg("line", { class: style, x1: 0, y1: 4, x2: 28, y2: 4 });
  return html(
    "span",
    {},
    svg("svg", { class: isStale && "earlier", "aria-hidden": "true" }, sample),
    text,
  );
}

/**
 * @param {Point[]} points
 * @param {string} style
 */
function line(points, style) {
  return svg("polyline", { class: style, points: view.points(points) });
}

/**
 * @param {Point} pixel
 * @param {string} text
 * @param {string} anchor
 */
function label([x, y], text, anchor = "middle", style = "halo") {
  return svg("text", { x, y: y + 4, class: style, "text-anchor": anchor }, text);
}

/** @param {Point[]} points Everything below this line. */
function under(points) {
  const ends = [points.at(-1), points[0]].map(
    (end) => `${view.toPixels(end ?? [0, 0])[0]},${view.height + 1e5}`,
  );
  return `${view.points(points)} ${ends.join(" ")}`;
}

/** @param {Scene} scene A later layer is painted over an earlier one, as it wins over it. */
function soils(scene) {
  return scene.layers.map(({ top, outline, colour }) =>
    svg("polygon", {
      class: "boundary",
      fill: SOILS[colour % SOILS.length],
      points: outline ? view.points(outline) : under(top ?? scene.ground),
    }),
  );
}

/**
 * @param {Point[]} points
 * @param {number} x
 */
function heightAt(points, x) {
  for (const [k, [x1, y1]] of points.entries()) {
    const [x0, y0] = points[k - 1] ?? [x1, y1];
    if (x0 !== x1 && (x - x0) * (x - x1) <= 0) return y0 + ((x - x0) * (y1 - y0)) / (x1 - x0);
  }
  return Number.NaN;
}

/** @param {Scene} scene Each just under its top at the back of the view, or within its lens. */
function soilNames(scene) {
  const pixel = scene.direction > 0 ? view.width - 10 : 48;
  const [x] = view.toFile([pixel, 0]);
  const ground = heightAt(scene.ground, x);
  const tops = scene.layers.map(({ top, outline }) =>
    outline ? -Infinity : Math.min(top ? heightAt(top, x) : ground, ground),
  );
  return scene.layers.map(({ soil, outline }, k) => {
    const name =
      soil.length > 24 ? `${soil.slice(0, 23)}…` : /^\d+$/.test(soil) ? `soil ${soil}` : soil;
    if (outline) {
      const mean = (/** @type {0 | 1} */ axis) =>
        outline.reduce((sum, p) => sum + p[axis], 0) / outline.length;
      return label(view.toPixels([mean(0), mean(1)]), name);
    }
    const top = Math.max(view.toPixels([x, tops[k] ?? 0])[1], 40);
    const bottom = view.toPixels([x, Math.max(-1e9, ...tops.slice(k + 1))])[1];
    if (!(bottom - top > 9)) return null;
    return label(
      [pixel, top + Math.min(14, (bottom - top) / 2)],
      name,
      scene.direction > 0 ? "end" : "start",
    );
  });
}

/** @param {Scene} scene */
function water(scene) {
  const table = scene.water && line(scene.water, "water");
  if (scene.drained) table?.setAttribute("clip-path", "url(#in-the-ground)");
  return [table, ...scene.layers.map((layer) => layer.water && line(layer.water, "water own"))];
}

/**
 * What the named case whose mechanism is shown adds to the section. Its loads stand on the others.
 * @param {Scene} scene
 * @param {string} name
 */
function ofTheCase(scene, name) {
  const own = Object.hasOwn(scene.cases, name) ? scene.cases[name] : undefined;
  const lift = scene.loads.length ? 2 * LOAD_HEIGHT : 0;
  const loads = (own?.loads ?? []).map((each) => load({ ...each, size: `${name}: ${each.size}` }));
  return [
    own?.water && line(own.water, "water own"),
    svg("g", { transform: `translate(0 ${-lift})` }, ...loads),
  ];
}

/** @param {Load} given */
function load({ base, is_line, size }) {
  const feet = base.map((point) => view.toPixels(point));
  const [[x0, y0], [x1, y1]] = [feet[0] ?? [0, 0], feet.at(-1) ?? [0, 0]];
  const arrow = (/** @type {number} */ x, /** @type {number} */ y, /** @type {number} */ tall) =>
    svg("path", { class: "arrow", d: `M${x} ${y - tall}V${y}m-3 -6l3 6l3 -6` });
  if (is_line) {
    return svg(
      "g",
      {},
      arrow(x0, y0, 2 * LOAD_HEIGHT),
      label([x0, y0 - 2 * LOAD_HEIGHT - 16], size),
    );
  }
  const outline = [...feet, ...feet.map(([x, y]) => [x, y - LOAD_HEIGHT]).reverse()];
  const [left, right] = [Math.max(Math.min(x0, x1), 0), Math.min(Math.max(x0, x1), view.width)];
  const count = Math.max(Math.round((right - left) / 26), 1);
  const groundAt = (/** @type {number} */ x) => heightAt(feet, x) || (y0 + y1) / 2;
  const xs =
    right > left
      ? Array.from({ length: count }, (_, k) => left + ((k + 0.5) * (right - left)) / count)
      : [];
  const middle = (left + right) / 2;
  return svg(
    "g",
    {},
    svg("polygon", { class: "load", points: outline.join(" ") }),
    ...xs.map((x) => arrow(x, groundAt(x), LOAD_HEIGHT)),
    right > left && label([middle, groundAt(middle) - LOAD_HEIGHT - 10], size),
  );
}

/** @param {Scene} scene */
function obstacles(scene) {
  const drawn = scene.zones.flatMap(({ name, outline }) => {
    const [x, y] = view.toPixels(outline.reduce((a, b) => (b[1] < a[1] ? b : a)));
    return [
      svg("polygon", { class: "limit", points: view.points(outline) }),
      label([x, y + 10], name.slice(0, 24)),
    ];
  });
  const offset = scene.values.section[0].right_of_way;
  if (offset === undefined) return drawn;
  const [x] = view.toPixels([offset, 0]);
  return [
    ...drawn,
    svg("line", { class: "limit", x1: x, x2: x, y1: 60, y2: view.height }),
    label([x, 44], "Right of way"),
  ];
}

/** @param {Scene} scene */
function nails(scene) {
  const units = unitsOf(scene.values);
  let lastLabel = -Infinity;
  return scene.nails.flatMap((nail, k) => {
    const { control, force } = scene.wedge.nails[k] ?? { control: "none", force: 0 };
    const drawn = [
      line([nail.head, nail.bond_from], "nail free"),
      line([nail.bond_from, nail.tip], `nail ${control}`),
    ];
    const [[headX, headY], [x, y]] = [view.toPixels(nail.head), view.toPixels(nail.tip)];
    if (headY - lastLabel < 13) return drawn;
    lastLabel = headY;
    const [behind, before] = scene.direction > 0 ? ["start", "end"] : ["end", "start"];
    const pull = control === "none" ? "" : ` · ${short(force)} ${units.force}, ${control}`;
    return [
      ...drawn,
      label(
        [x + 11 * scene.direction, y],
        `${short(nail.length, 4)} ${units.length}${pull}`,
        behind,
      ),
      label([headX - 12 * scene.direction, headY], `${nail.level}`, before),
    ];
  });
}

/**
 * @param {Case} found
 * @param {boolean} isStale
 */
function mechanism(found, isStale) {
  const { blocks = [], lines = [] } =
    found.limit_analysis.fs === found.governing_fs ? found.limit_analysis : {};
  return svg(
    "g",
    { class: isStale && "earlier" },
    ...blocks.map(({ outline, velocity }) => {
      const opacity = 0.03 + 0.1 * Math.min(Math.hypot(...velocity), 1);
      return svg("polygon", { class: "moving", opacity, points: view.points(outline) });
    }),
    svg("path", {
      class: "slip inner",
      d: lines.map(({ from, to }) => `M${view.points([from, to])}`).join(""),
    }),
    line(found.slip?.surface ?? [], "slip"),
  );
}

function marks() {
  const [[left, top], [right, bottom]] = [
    view.toFile([0, 0]),
    view.toFile([view.width, view.height]),
  ];
  return { xs: ticks(left, right, 60 / view.scale), ys: ticks(bottom, top, 60 / view.scale) };
}

function gridlines() {
  const { xs, ys } = marks();
  const upright = xs.map((x) => `M${view.toPixels([x, 0])[0].toFixed(1)} 0V${view.height}`);
  const level = ys.map((y) => `M0 ${view.toPixels([0, y])[1].toFixed(1)}H${view.width}`);
  return [svg("path", { class: "gridline", d: [...upright, ...level].join("") })];
}

/** @param {string} unit */
function axes(unit) {
  const { xs, ys } = marks();
  const across = xs.map((x) =>
    label([view.toPixels([x, 0])[0], view.height - 9], `${x}`, "middle", "tick halo"),
  );
  const up = ys.map((y) => label([4, view.toPixels([0, y])[1]], `${y}`, "start", "tick halo"));
  return [
    ...across.filter((each) => Number(each.getAttribute("x")) > 40),
    ...up.filter((each) => Number(each.getAttribute("y")) < view.height - 22),
    label([4, view.height - 9], unit, "start", "tick halo"),
  ];
}
