// What the server has said of the wall. Each answer remembers the state that it is for.

/** @import { Checklist, FactorMap, Judgement, Problem, Scene, Tables } from "./types.js" */
/** @import { State } from "./store.js" */
import { live, Refused, stream, Unreachable } from "./server.js";
import { store } from "./store.js";

const PAUSE = 200; // ms after the last edit, before the slow checks begin
const RETRY = 1500; // ms, and up to as much again, lest two tabs keep cancelling each other
const REMEMBERED = 12;

/**
 * @param {State | null | undefined} a
 * @param {State | null | undefined} b
 */
function isSame(a, b) {
  return (
    !!a &&
    !!b &&
    a.job.tables === b.job.tables &&
    a.section === b.section &&
    a.job.readings === b.job.readings
  );
}

/** @template T */
export class Answers {
  /** @type {{state: State, asked: number, value: T}[]} In the order in which they were asked for. */
  #known = [];

  /**
   * @param {State} state
   * @param {number} asked
   * @param {T} value
   */
  add(state, asked, value) {
    const all = [...this.#known, { state, asked, value }];
    this.#known = all.sort((a, b) => a.asked - b.asked).slice(-REMEMBERED);
  }

  /** That for the present state; or else the newest for this section, which is then stale. */
  get shown() {
    const now = store.state;
    const fresh = this.#known.findLast((each) => isSame(each.state, now));
    const earlier = this.#known.findLast(
      ({ state }) => state.job.original === now?.job.original && state.section === now?.section,
    );
    const found = fresh ?? earlier;
    return found ? { value: found.value, isStale: !fresh, state: found.state } : null;
  }

  get isFresh() {
    return this.shown?.isStale === false;
  }
}

let asked = 0;
let isDrawing = false;
let timer = 0;
/** @type {State | null} */
let beingChecked = null;

export const answers = {
  /** @type {Answers<Scene>} */
  scene: new Answers(),
  /** @type {Answers<Checklist>} */
  overall: new Answers(),
  /** @type {Answers<Checklist>} */
  checks: new Answers(),
  /** @type {Answers<Judgement>} */
  wall: new Answers(),
  /** @type {Answers<FactorMap | null>} */
  map: new Answers(),
  /** @type {Answers<Problem[]>} */
  faults: new Answers(),
  isOffline: false,
  /** @type {() => void} */
  onChange: () => {},

  /** What is wrong with the present state. While that is being found, what was wrong before. */
  get problems() {
    return this.faults.shown?.value ?? [];
  },

  /** @param {boolean} isFinal */
  refresh(isFinal) {
    void draw();
    clearTimeout(timer);
    if (isFinal) timer = setTimeout(check, PAUSE);
  },
};

/**
 * @param {Tables} tables
 * @param {number} number Of the section.
 * @returns {Promise<Scene>}
 */
function sceneOf(tables, number) {
  return live({ tables: { ...tables, section: [tables.section[number]] }, number });
}

/** One request at a time, always for the latest state, so that a fast drag builds no queue. */
async function draw() {
  if (isDrawing) return;
  isDrawing = true;
  /** @type {State | null} */
  let drawn = null;
  while (store.state && !isSame(drawn, store.state)) {
    const state = store.state;
    drawn = state;
    await asking(state, async (number) => {
      answers.scene.add(state, number, await sceneOf(state.job.tables, state.section));
      answers.faults.add(state, number, []);
    });
  }
  isDrawing = false;
}

async function check() {
  const state = store.state;
  if (!state || isSame(state, beingChecked)) return;
  const { overall, map, checks, wall } = answers;
  if ([overall, map, checks, wall].every((each) => each.isFresh)) return;
  const { tables, readings } = state.job;
  beingChecked = state;
  await asking(state, async (number) => {
    for await (const message of stream("check", { tables, number: state.section, readings })) {
      // Another tab's check cancels this one's.
      if (message.cancelled) setTimeout(check, RETRY * (1 + Math.random()));
      if (message.overall) answers.overall.add(state, number, message.overall);
      else if (message.checks) answers.checks.add(state, number, message.checks);
      else if (message.wall) answers.wall.add(state, number, message.wall);
      else if ("map" in message) answers.map.add(state, number, message.map);
      else continue;
      answers.onChange();
    }
  });
  if (beingChecked === state) beingChecked = null;
}

/**
 * @param {State} state
 * @param {(number: number) => Promise<void>} ask
 */
async function asking(state, ask) {
  asked += 1;
  const number = asked;
  try {
    await ask(number);
    answers.isOffline = false;
  } catch (error) {
    if (error instanceof Refused) answers.faults.add(state, number, error.problems);
    else if (error instanceof Unreachable) answers.isOffline = true;
    else throw error;
  }
  answers.onChange();
}
