// The line at the foot of the page, and the slow task that it may be showing.

import { answers } from "./answers.js";
import { show } from "./dialogs.js";
import { byId, fill, html, refill } from "./dom.js";
import { post, Refused, stream, Unreachable } from "./server.js";

const STOPPED =
  "The server has stopped. Your edits are kept in this browser: start snailpy gui on the same file again.";
const COMPILING =
  "Loading the numerical core in the background. On first use it is compiled, which takes up to a minute.";

const BUSY = "Another task is running: wait for it, or cancel it first.";
const CANCELLED = "Cancelled. Nothing was changed.";

let said = "";
/** @type {{label: string, act: () => void} | null} */
let offer = null;
/** @type {{route: string} | null} */
let running = null;

export const readiness = { can_draw: false, can_check: false };

/**
 * @param {string} text
 * @param {{label: string, act: () => void} | null} action
 */
export function say(text, action = null) {
  [said, offer] = [text, action];
  drawStatus();
}

export function drawStatus() {
  const isReady = readiness.can_draw && readiness.can_check;
  refill(
    "status",
    answers.isOffline ? STOPPED : [said, !isReady && COMPILING].filter(Boolean).join(" "),
  );
  byId("status").classList.toggle("alarm", answers.isOffline);
  byId("act").hidden = !offer || answers.isOffline;
  refill("act", offer?.label);
}

/**
 * Tells the user of a refusal, under this title, or of a stopped server.
 * @param {string} title
 * @param {() => Promise<void>} work
 * @param {(refusal: Refused) => Node | null} [remedy] What is offered under a refusal.
 */
export async function attempt(title, work, remedy) {
  try {
    await work();
  } catch (error) {
    if (error instanceof Refused)
      show(
        title,
        ...error.problems.map(({ message }) => html("p", { class: "error" }, message)),
        remedy?.(error),
      );
    else if (error instanceof Unreachable) answers.isOffline = true;
    else throw error;
    answers.onChange();
  }
}

/**
 * Slow work, with its progress and a button to cancel it. Only opening a file gives way to a new task.
 * @param {string} label
 * @param {string} route
 * @param {object} body
 * @returns {Promise<any>} All that it answered, or null if it was cancelled.
 */
export async function task(label, route, body) {
  // Tasks share one worker, so a new one would stop the one that is running.
  if (running && !running.route.startsWith("open")) {
    say(BUSY);
    return null;
  }
  if (said === CANCELLED || said === BUSY) say("");
  const [mine, bar] = [{ route }, byId("task-progress")];
  /** @type {any} */
  let answer = {};
  running = mine;
  fill("task-label", label);
  bar.removeAttribute("value");
  byId("task").hidden = false;
  try {
    for await (const message of stream(route, body)) {
      if (running !== mine || message.cancelled) return null;
      if (message.progress === undefined) answer = { ...answer, ...message };
      else {
        fill("task-label", `${label}: ${message.label[0].toLowerCase()}${message.label.slice(1)}`);
        bar.setAttribute("value", message.progress);
      }
    }
    return running === mine ? answer : null;
  } finally {
    if (running === mine) [running, byId("task").hidden] = [null, true];
  }
}

export function connectStatus() {
  byId("act").addEventListener("click", () => offer?.act());
  byId("cancel").addEventListener("click", () => {
    [running, byId("task").hidden] = [null, true];
    say(CANCELLED);
    void attempt("It could not be cancelled", () => post("cancel", {}));
  });
}
