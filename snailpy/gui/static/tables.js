// Reading and changing the tables of a project by path.

/** @import { Path, Tables, Units } from "./types.js" */

/**
 * @param {any} held
 * @param {Path} path
 * @returns {any}
 */
export function valueAt(held, path) {
  return path.reduce(
    (inner, step) => (inner && Object.hasOwn(inner, step) ? inner[step] : undefined),
    held,
  );
}

/**
 * A copy with this value. `undefined` removes it, and any table or list that is then left empty.
 * @param {any} held
 * @param {Path} path
 * @param {any} value
 * @returns {any}
 */
export function withValue(held, path, value) {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  const inner = withValue(valueAt(held, [step]), rest, value);
  if (typeof step === "number") {
    const list = [...(held ?? [])];
    if (inner === undefined && !rest.length) list.splice(step, 1);
    else list[step] = inner ?? {};
    return list.length ? list : undefined;
  }
  const table = { ...held, [step]: inner };
  if (inner === undefined) delete table[step];
  return Object.keys(table).length ? table : undefined;
}

/**
 * @param {Tables} tables
 * @param {Path} path Of a list.
 * @param {number} place
 * @param {any} item
 */
export function inserted(tables, path, place, item) {
  const list = valueAt(tables, path) ?? [];
  return withValue(tables, path, [...list.slice(0, place), item, ...list.slice(place)]);
}

/**
 * As the server's messages name it, such as section[1].rows[2].length.
 * @param {Path} path
 */
export function pathText(path) {
  const steps = path.map((step) => (typeof step === "number" ? `[${step + 1}]` : `.${step}`));
  return steps.join("").slice(1);
}

/**
 * Anything but a plain number goes to the server as it was typed, such as "6 in" or "2H:1V".
 * @param {string} text
 */
export function typedNumber(text) {
  const bare = text.trim();
  if (!bare) return undefined;
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(bare) ? Number(bare) : bare;
}

/**
 * Without the last bits that adding decimals leaves.
 * @param {number} value
 */
export function tidy(value) {
  return Number(value.toFixed(6));
}

/**
 * @param {number} value
 * @param {number} step
 */
export function snapped(value, step) {
  return tidy(Math.round(value / step) * step);
}

/** @type {Record<Units, {length: string, force: string, pressure: string, line: string, step: number}>} */
export const UNITS = {
  english: { length: "ft", force: "kips", pressure: "psf", line: "kips/ft", step: 0.25 },
  metric: { length: "m", force: "kN", pressure: "kPa", line: "kN/m", step: 0.1 },
};

/** @param {Tables} tables */
export function unitsOf(tables) {
  return UNITS[/** @type {Units} */ (tables.units)];
}

/** @type {Record<string, number>} The metres in each unit of length, as the server gives them. */
export const METRES = {};

/**
 * A length as it stands in the tables, such as 6 or "20 ft", in the file's unit; NaN if in doubt.
 * @param {Tables} tables
 * @param {unknown} value
 */
export function lengthIn(tables, value) {
  if (typeof value === "number") return value;
  const [, number, unit] =
    `${value}`.match(/^([-+]?(?:\d+(?:\.\d*|,\d\d?)?|\.\d+))\s*(\D*)$/) ?? [];
  const own = unitsOf(tables).length;
  const size = Number(METRES[unit?.toLowerCase() || own]) / Number(METRES[own]);
  return tidy(Number(number?.replace(",", ".")) * size);
}
