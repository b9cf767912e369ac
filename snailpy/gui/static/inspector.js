// The panel of inputs, in tabs. Each fault is shown at the field that it names.

/** @import { Path, Problem, Schema, Tables } from "./types.js" */
import { answers } from "./answers.js";
import { button, byId, fill, html } from "./dom.js";
import { Form, rowColumns } from "./fields.js";
import { store } from "./store.js";
import { pathText, valueAt } from "./tables.js";

// A name that begins with a dot is a key of the section.
/** @type {Record<string, string[]>} */
const TABS = {
  Nails: ["nails", ".rows", ".right_of_way", ".keep_out"],
  Ground: [
    ".ground",
    ".slope_behind",
    ".slope_in_front",
    ".water",
    ".drained",
    ".layers",
    ".toe",
    ".crest",
  ],
  Soils: ["soil"],
  Loads: [".loads", ".wall_force", "earthquake", "case", ".cases"],
  Facing: ["facing"],
  Code: ["code", "method", "factors", "checks", "search"],
  Job: ["title", ".name", ".station", "job", "prices"],
};

let tab = "Nails";
let drawnAs = "";
let isLeavingAField = false;
/** @type {Form | null} */
let form = null;
/** @type {Schema} */
let schema;

/** @param {Schema} described */
export function connectInspector(described) {
  schema = described;
  fill("tabs", ...Object.keys(TABS).map((name) => button(name, () => showTab(name))));
  // A value is taken when its field is left, which is before the next field or button is reached.
  let isPressed = false;
  const settle = () =>
    setTimeout(() => {
      if (isPressed || !isLeavingAField) return;
      isLeavingAField = false;
      drawInspector();
    });
  const left = (/** @type {Event} */ event) => {
    isLeavingAField = event.target instanceof HTMLInputElement;
    settle();
  };
  byId("fields").addEventListener("change", left, true);
  for (const name of ["pointerdown", "pointerup", "pointercancel"]) {
    addEventListener(name, (event) => {
      isPressed = name === "pointerdown" && !(event.target instanceof HTMLSelectElement);
      settle();
    });
  }
}

/** @param {string} name */
export function showTab(name) {
  tab = name;
  byId("inputs").hidden = false;
  drawInspector();
  byId("fields").scrollTop = 0;
}

/** @param {Problem} problem */
function tabOf({ path }) {
  const name = (path ?? "").replace(/^section\[\d+\]/, "").match(/^\.?\w+/)?.[0] ?? "";
  return Object.keys(TABS).find((each) => TABS[each]?.includes(name));
}

/** @param {Problem} problem */
export function goTo(problem) {
  const number = problem.path?.match(/^section\[(\d+)\]/)?.[1];
  if (number) store.show(Number(number) - 1);
  showTab(tabOf(problem) ?? tab);
  const place = placeOf(problem);
  (place instanceof HTMLInputElement ? place : place?.querySelector("input"))?.focus();
}

export function drawInspector() {
  const state = store.state;
  for (const each of byId("tabs").children) {
    each.setAttribute("aria-current", `${each.textContent === tab}`);
    each.classList.toggle(
      "faulty",
      answers.problems.some((problem) => tabOf(problem) === each.textContent),
    );
  }
  if (!state || byId("inputs").hidden) return;
  const { tables } = state.job;
  const section = tables.section[state.section];
  const shape = JSON.stringify([
    tab,
    state.section,
    tables.units,
    rowColumns(tables, section.rows ?? []),
    shapeOf({ ...tables, section: [section] }, ""),
  ]);
  if (shape !== drawnAs) {
    if (isLeavingAField) return;
    drawnAs = shape;
    rebuild(tables, state.section);
  }
  for (const { input, path } of form?.inputs ?? []) showValue(input, tables, path);
  showProblems();
}

/**
 * What decides which fields there are. While it stays the same, the fields are kept.
 * @param {any} value
 * @param {string} name
 * @returns {unknown}
 */
function shapeOf(value, name) {
  if (name === "rows") return value.length;
  if (name === "nails") return "bar_diameter" in value;
  if (name === "toe" || name === "crest" || typeof value !== "object" || !value) return undefined;
  const inner = Object.entries(value).map(([key, each]) => [key, shapeOf(each, key)]);
  const parts = inner.filter(([, shape]) => shape !== undefined);
  return parts.length ||
    Array.isArray(value) ||
    !["earthquake", "factors", "checks", "search", "job", "prices", "cone"].includes(name)
    ? parts
    : undefined;
}

/**
 * @param {Tables} tables
 * @param {number} number
 */
function rebuild(tables, number) {
  const panel = byId("fields");
  const focused = panel.contains(document.activeElement)
    ? document.activeElement?.getAttribute("aria-label")
    : null;
  const controls = () => [...panel.querySelectorAll("[aria-label]")];
  const before = controls();
  const place = before.indexOf(document.activeElement ?? panel);
  const unfolded = [...panel.querySelectorAll("details[open]")].map((each) =>
    each.getAttribute("data-fold"),
  );
  const made = new Form(tables);
  const parts = (TABS[tab] ?? []).map((name) => {
    const [keys, path] = name.startsWith(".")
      ? [schema.keys.section?.part, ["section", number, name.slice(1)]]
      : [schema, [name]];
    const key = keys?.keys[`${path.at(-1)}`];
    return key && made.of(key, path);
  });
  form = made;
  fill("fields", ...parts);
  for (const each of panel.querySelectorAll("details"))
    each.open = unfolded.includes(each.getAttribute("data-fold"));
  // A renamed soil's fields have new labels, but their old places.
  const again =
    controls().find((each) => each.getAttribute("aria-label") === focused) ??
    (controls().length === before.length ? controls()[place] : null);
  if (focused)
    (again instanceof HTMLElement ? again : byId("tabs").querySelector("button"))?.focus();
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {Tables} tables
 * @param {Path} path
 */
function showValue(input, tables, path) {
  const value = valueAt(tables, path);
  if (input instanceof HTMLInputElement) {
    if (input.type === "checkbox") input.checked = value === true;
    if (path.at(-3) === "rows") input.placeholder = `${tables.nails?.[`${path.at(-1)}`] ?? ""}`;
  }
  const isBeingTyped = input === document.activeElement && input.hasAttribute("data-typing");
  if (!isBeingTyped && input.value !== `${value ?? ""}`) input.value = `${value ?? ""}`;
}

/** @param {Problem} problem Its own field, or else the nearest group that holds what it names. */
function placeOf({ path }) {
  const exact = form?.inputs.find((each) => pathText(each.path) === path);
  const groups = [...byId("fields").querySelectorAll("[data-path]")].filter((each) => {
    const own = each.getAttribute("data-path") ?? "";
    return path === own || path?.startsWith(`${own}.`) || path?.startsWith(`${own}[`);
  });
  return exact?.input ?? groups.at(-1);
}

function showProblems() {
  const panel = byId("fields");
  for (const each of panel.querySelectorAll(".error")) each.remove();
  for (const each of panel.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
  for (const problem of answers.problems) {
    const place = placeOf(problem);
    if (place && !place.hasAttribute("data-path")) place.setAttribute("aria-invalid", "true");
    place?.closest("[data-path]")?.append(html("p", { class: "error" }, problem.message));
    place?.closest("details")?.setAttribute("open", "");
  }
}
