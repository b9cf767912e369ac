// The job as it stands, with its history. Each step is kept in the browser, to outlive the server.

/** @import { Job, Tables } from "./types.js" */
/** @typedef {{job: Job, section: number}} State */

const MOST_STEPS = 200;
const KEPT_STEPS = [30, 3, 0]; // fewer, if the browser has no room

/** @type {State[]} */
let past = [];
/** @type {State[]} */
let future = [];
/** @type {Record<string, string>} The tables as last saved, for each file that has been opened. */
let saved = {};
/** @type {Record<string, string>} The hash of each such file, as this tab last read or wrote it. */
let digests = {};
let storageKey = "";
/** @type {unknown} */
let lastGesture = null;
/** @type {((isFinal: boolean) => void)[]} */
const listeners = [];

export const store = {
  /** @type {State | null} */
  state: null,
  isKept: true,

  /** @param {(isFinal: boolean) => void} listener Told of each change; a drag's is not final. */
  listen(listener) {
    listeners.push(listener);
  },

  /**
   * Changes that share a `gesture`, one after another, are undone together.
   * @param {State} next
   * @param {{gesture?: unknown, isFinal?: boolean}} how
   */
  set(next, { gesture = null, isFinal = true } = {}) {
    if (this.state && (gesture === null || gesture !== lastGesture)) {
      past = [...past.slice(1 - MOST_STEPS), this.state];
    }
    [this.state, future, lastGesture] = [next, [], gesture];
    this.announce(isFinal);
  },

  /**
   * @param {(tables: Tables) => Tables} change
   * @param {{gesture?: unknown, isFinal?: boolean, section?: number}} how
   */
  edit(change, how = {}) {
    if (!this.state) return;
    const { job, section } = this.state;
    const tables = change(job.tables);
    if (JSON.stringify(tables) === JSON.stringify(job.tables)) return;
    this.set({ job: { ...job, tables }, section: how.section ?? section }, how);
  },

  /** @param {Job} job */
  open(job) {
    saved[job.original] = JSON.stringify(job.tables);
    this.set({ job, section: 0 });
  },

  /** @param {number} section */
  show(section) {
    if (this.state) this.state = { ...this.state, section };
    this.announce(true);
  },

  /** @param {boolean} back */
  step(back) {
    const [from, to] = back ? [past, future] : [future, past];
    const next = from.pop();
    if (!next || !this.state) return;
    to.push(this.state);
    [this.state, lastGesture] = [next, null];
    this.announce(true);
  },

  /** @param {boolean} back */
  canStep(back) {
    return (back ? past : future).length > 0;
  },

  /**
   * @param {string} original
   * @param {string} digest
   */
  sawFile(original, digest) {
    digests[original] = digest;
  },

  /** @param {Job} job */
  digestOf(job) {
    return digests[job.original];
  },

  /** @param {Job} job */
  markSaved(job) {
    saved[job.original] = JSON.stringify(job.tables);
    this.announce(true);
  },

  isDirty() {
    return !!this.state && saved[this.state.job.original] !== JSON.stringify(this.state.job.tables);
  },

  /** @param {Job} job As the file is now. Whether the kept edits began from that. */
  beganAs(job) {
    return !!this.state && this.digestOf(this.state.job) === this.digestOf(job);
  },

  /** @param {boolean} isFinal */
  announce(isFinal) {
    if (isFinal) this.keep();
    for (const listener of listeners) listener(isFinal);
  },

  keep() {
    if (!this.state) return;
    this.isKept = KEPT_STEPS.some((count) => {
      const steps = count ? past.slice(-count) : [];
      const names = [...steps, this.state].map((each) => each?.job.original);
      const marks = Object.fromEntries(
        Object.entries(saved).filter(([name]) => names.includes(name)),
      );
      const seen = Object.fromEntries(
        Object.entries(digests).filter(([name]) => names.includes(name)),
      );
      try {
        const text = JSON.stringify({
          state: this.state,
          past: steps,
          saved: marks,
          digests: seen,
        });
        // This tab's own copy is what a reload finds, whatever another tab has kept since.
        for (const storage of [sessionStorage, localStorage]) storage.setItem(storageKey, text);
        return true;
      } catch {
        return false;
      }
    });
  },

  /** @param {string} identity Of the file that the server was started on. */
  restore(identity) {
    storageKey = `snailpy 1 ${identity}`;
    try {
      // A tab that is sent to a new server's address takes the newest edits of any tab.
      const isReload = sessionStorage.getItem("address") === location.pathname;
      const own = isReload ? sessionStorage.getItem(storageKey) : null;
      sessionStorage.setItem("address", location.pathname);
      const kept = JSON.parse(own ?? localStorage.getItem(storageKey) ?? "null");
      if (kept?.state?.job?.tables?.section)
        [this.state, past, saved, digests] = [
          kept.state,
          kept.past,
          kept.saved,
          kept.digests ?? {},
        ];
    } catch {
      this.isKept = false;
    }
  },
};
