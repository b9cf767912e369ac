// The drawing's pointer and keys: dragging handles, typing beside them, panning and zooming.

/** @import { Point, Tables } from "./types.js" */
/** @import { Field, Handle } from "./handles.js" */
import { answers } from "./answers.js";
import { button, byId, fill, html, svg } from "./dom.js";
import { handlesOf } from "./handles.js";
import { drawPicture } from "./picture.js";
import { shownCase } from "./results.js";
import { say } from "./status.js";
import { store } from "./store.js";
import { lengthIn, pathText, snapped, tidy, typedNumber, unitsOf } from "./tables.js";
import { view } from "./view.js";

const SHAPES = {
  round: "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0",
  square: "M-4 -4h8v8h-8z",
  diamond: "M0 -7l9 7l-9 7l-9 -7z",
};
const STILL = 4; // pixels: a smaller movement along an axis is a shaky hand
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const drawing = byId("drawing");
const beside = byId("beside");
/** @type {Map<string, Handle>} */
let handles = new Map();
let chosen = "";
let fittedTo = "";
/** @type {{from: Point, handle: Handle | undefined, tables: Tables, hasMoved: boolean} | null} */
let drag = null;

export function drawStage() {
  const [scene, state] = [answers.scene.shown?.value, store.state];
  handles = new Map();
  if (scene && state) {
    if (fittedTo !== `${state.job.original} ${state.section}`) {
      [fittedTo, chosen] = [`${state.job.original} ${state.section}`, ""];
      view.fit(scene);
    }
    drawPicture(scene, shownCase());
    handles = new Map(handlesOf(scene, state.section).map((handle) => [handle.id, handle]));
  } else {
    fill("picture");
    fill("legend");
  }
  drawHandles();
  drawBeside();
}

/** The elements are kept from one drawing to the next, so that one keeps the keyboard's focus. */
function drawHandles() {
  const layer = byId("handles");
  const ids = [...handles.keys()];
  if (ids.join() !== [...layer.children].map((each) => each.getAttribute("data-id")).join()) {
    const hadFocus = layer.contains(document.activeElement);
    layer.replaceChildren(
      ...[...handles.values()].map(({ id, shape }) =>
        svg(
          "g",
          { "data-id": id, tabindex: 0, role: "button" },
          svg("title"),
          svg("circle", { class: "reach", r: 9 }),
          svg("path", { d: SHAPES[shape] }),
        ),
      ),
    );
    if (hadFocus) (elementOf(chosen) ?? drawing).focus({ preventScroll: true });
  }
  for (const [k, handle] of [...handles.values()].entries()) {
    const element = layer.children[k];
    element?.setAttribute(
      "transform",
      `translate(${handle.pixel.map((value) => value.toFixed(1))})`,
    );
    element?.setAttribute(
      "class",
      `handle ${handle.style} ${handle.id === chosen ? "chosen" : ""}`,
    );
    if (element?.getAttribute("aria-label") === handle.label) continue;
    element?.setAttribute("aria-label", handle.label);
    element?.firstElementChild?.replaceChildren(handle.label);
  }
}

/** @param {string} id */
function elementOf(id) {
  const found = [...byId("handles").children].find((each) => each.getAttribute("data-id") === id);
  return found instanceof SVGElement ? found : undefined;
}

/** The chosen handle's values, to be typed. */
function drawBeside() {
  const [handle, tables] = [handles.get(chosen), store.state?.job.tables];
  beside.hidden = !handle || !tables;
  if (!handle || !tables) return;
  if (beside.dataset.of !== `${handle.id} ${handle.label} ${fittedTo}`) {
    beside.dataset.of = `${handle.id} ${handle.label} ${fittedTo}`;
    fill(
      "beside",
      html(
        "div",
        { class: "heading" },
        html("h3", {}, handle.label),
        handle.add && button("Add", () => act("add"), { class: "small", title: "Insert" }),
        handle.remove && button("Remove", () => act("remove"), { class: "small", title: "Delete" }),
      ),
      ...handle.fields.map(inputBeside),
      html("p", { class: "error" }),
    );
  }
  const faults = handle.fields.map((field) =>
    answers.problems.find(({ path }) => path && pathText(field.path).startsWith(path)),
  );
  for (const [k, input] of [...beside.querySelectorAll("input")].entries()) {
    if (input !== document.activeElement || !input.dataset.typing)
      input.value = `${handle.fields[k]?.get(tables) ?? ""}`;
    input.setAttribute("aria-invalid", `${!!faults[k]}`);
  }
  const error = /** @type {HTMLElement} */ (beside.lastElementChild);
  error.textContent = faults.find(Boolean)?.message ?? "";
  error.hidden = !error.textContent;
  beside.classList.toggle("dragging", isDragging());
  const [x, y] = handle.pixel;
  const [wide, tall] = [208, 36 + 24 * handle.fields.length];
  const isAbove = y - tall - 30 > 0 && !error.textContent;
  beside.style.left = `${Math.min(Math.max(x + 14, 4), view.width - wide - 4)}px`;
  beside.style.top = `${Math.min(Math.max(isAbove ? y - tall - 26 : y + 18, 4), view.height - tall - 60)}px`;
}

/**
 * @param {Field} field
 * @param {number} k
 */
function inputBeside(field, k) {
  const input = html("input", {
    inputmode: "decimal",
    input: () => input.setAttribute("data-typing", "yes"),
    change: () => {
      input.removeAttribute("data-typing");
      const [latest, typed] = [handles.get(chosen)?.fields[k], typedNumber(input.value)];
      const fault = latest?.refusal?.(store.state?.job.tables ?? {}, typed);
      if (fault) say(fault);
      else if (latest && handlesFit()) store.edit((tables) => latest.set(tables, typed));
    },
    keydown: (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Escape")
        input.value = `${handles.get(chosen)?.fields[k]?.get(store.state?.job.tables ?? {})}`;
      if (event.key === "Escape" || event.key === "Enter")
        elementOf(chosen)?.focus({ preventScroll: true });
    },
  });
  return html(
    "label",
    { class: "field" },
    html("span", {}, field.label),
    input,
    html("span", { class: "unit" }, field.unit),
  );
}

/** @param {"add" | "remove"} what */
function act(what) {
  const change = handles.get(chosen)?.[what];
  // A stale drawing's handles may no longer stand for the same rows and points.
  if (!change || !answers.scene.isFresh) return;
  if (what === "remove") [chosen] = ["", drawing.focus()];
  store.edit(change);
}

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
function pixelOf(event) {
  const box = drawing.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** @param {Event} event */
function handleOf(event) {
  const element = event.target instanceof Element ? event.target.closest(".handle") : null;
  return handles.get(element?.getAttribute("data-id") ?? "");
}

/** @param {PointerEvent} event */
function take(event) {
  if (event.button || !store.state) return;
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  const handle = handleOf(event);
  if (handle && !handlesFit()) return;
  [drag, chosen] = [
    { from: pixelOf(event), handle, tables: store.state.job.tables, hasMoved: false },
    handle?.id ?? "",
  ];
  drawing.setPointerCapture(event.pointerId);
  drawStage();
}

/** @param {PointerEvent} event */
function move(event) {
  if (!drag) return;
  const [x, y] = pixelOf(event);
  const [right, up] = [x - drag.from[0], drag.from[1] - y];
  if (!drag.handle) {
    view.pan(right, -up);
    drag.from = [x, y];
    drawStage();
    return;
  }
  if (!drag.hasMoved && Math.hypot(right, up) < STILL) return;
  drag.hasMoved = true;
  const { handle, tables: before } = drag;
  const step = event.altKey ? 0.01 : unitsOf(before).step;
  const moved = handle.fields.reduce((tables, field) => {
    const pixels = field.per ? field.per[0] * right + field.per[1] * up : 0;
    if (Math.abs(pixels) < STILL) return tables;
    const value = snapped(standing(field, before) + pixels / view.scale, step);
    return field.set(tables, field.limited?.(value) ?? value);
  }, before);
  store.edit(() => moved, { gesture: drag, isFinal: false });
}

/**
 * Its value in these tables, which may be newer than the drawing; or else as it is drawn.
 * @param {Field} field
 * @param {Tables} tables
 */
function standing(field, tables) {
  const value = lengthIn(tables, field.get(tables));
  return Number.isNaN(value) ? field.value : value;
}

function release() {
  const hasMoved = drag?.hasMoved;
  drag = null;
  if (hasMoved) store.announce(true);
}

/**
 * @param {Handle} handle
 * @param {Point} way
 * @param {number} times
 */
function nudge(handle, way, times) {
  if (!handlesFit()) return;
  store.edit(
    (tables) =>
      handle.fields.reduce((changed, field) => {
        const along = field.per ? field.per[0] * way[0] + field.per[1] * way[1] : 0;
        if (Math.abs(along) < 0.7) return changed;
        const value = tidy(
          standing(field, changed) + Math.sign(along) * times * unitsOf(tables).step,
        );
        return field.set(changed, field.limited?.(value) ?? value);
      }, tables),
    { gesture: `${handle.id} ${way}` },
  );
}

/** @param {KeyboardEvent} event */
function key(event) {
  const [handle, way] = [handleOf(event), ARROWS[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (way && handle) nudge(handle, way, event.shiftKey ? 10 : 1);
  else if (way) view.pan(-40 * way[0], 40 * way[1]);
  else if (handle && event.key === "Enter") beside.querySelector("input")?.select();
  else if (handle && (event.key === "Delete" || event.key === "Backspace")) act("remove");
  else if (handle && (event.key === "Insert" || event.key === "a")) act("add");
  else if (event.key === "Escape") [chosen] = ["", drawing.focus()];
  else if (event.key === "+" || event.key === "=") view.zoom(1.25);
  else if (event.key === "-") view.zoom(0.8);
  else if (event.key === "f") fittedTo = "";
  else return;
  event.preventDefault();
  drawStage();
}

/** @param {FocusEvent} event A handle that the Tab key reaches is chosen, and brought into view. */
function focus(event) {
  const handle = handleOf(event);
  if (!handle || handle.id === chosen) return;
  chosen = handle.id;
  const [x, y] = handle.pixel;
  const inside = (/** @type {number} */ at, /** @type {number} */ size) =>
    Math.min(Math.max(at, 30), size - 30) - at;
  if (!drag) view.pan(inside(x, view.width), inside(y, view.height));
  drawStage();
}

export function isDragging() {
  return !!drag?.hasMoved;
}

export function fitAgain() {
  fittedTo = "";
}

export function connectStage() {
  const redrawn = (/** @type {() => void} */ change) => () => {
    change();
    drawStage();
  };
  drawing.addEventListener("pointerdown", take);
  drawing.addEventListener("pointermove", move);
  drawing.addEventListener("lostpointercapture", release);
  drawing.addEventListener("keydown", key);
  byId("stage").addEventListener("focusin", focus);
  drawing.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      if (!drag) redrawn(() => view.zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, pixelOf(event)))();
    },
    { passive: false },
  );
  byId("zoom-in").addEventListener(
    "click",
    redrawn(() => view.zoom(1.25)),
  );
  byId("zoom-out").addEventListener(
    "click",
    redrawn(() => view.zoom(0.8)),
  );
  byId("fit").addEventListener("click", redrawn(fitAgain));
  const resized = redrawn(() => {
    [view.width, view.height, fittedTo] = [
      Math.max(drawing.clientWidth, 1),
      Math.max(drawing.clientHeight, 1),
      "",
    ];
  });
  new ResizeObserver(resized).observe(byId("stage"));
}

/** Handles know rows and points by their places, which change when one is added or removed. */
function handlesFit() {
  const [drawn, now] = [answers.scene.shown?.state, store.state].map(
    (state) => state && `${state.section} ${listsIn(state.job.tables.section[state.section])}`,
  );
  return drawn === now;
}

/**
 * @param {unknown} value
 * @returns {string} Its lists, nested as they are, without their values.
 */
function listsIn(value) {
  if (Array.isArray(value)) return `[${value.map(listsIn)}]`;
  return value && typeof value === "object" ? Object.values(value).map(listsIn).join("") : "";
}
