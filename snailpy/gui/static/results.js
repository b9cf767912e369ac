// The factors and verdicts. One that is for an earlier state says so, in words and by its look.

/** @import { Case, Check, Checklist, Judgement, Verdict } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { answers } from "./answers.js";
import { bullets, byId, capital, factor, fill, html, short } from "./dom.js";
import { store } from "./store.js";
import { unitsOf } from "./tables.js";

let pickedCase = ""; // by the user; otherwise the one with the least margin is shown
/** @type {Record<string, unknown[]>} */
const drawnFrom = {};

export function shownCase() {
  const shown = answers.overall.shown;
  const margin = (/** @type {Case} */ each) => (each.governing_fs ?? Infinity) / each.required;
  const ranked = [...(shown?.value.cases ?? [])].sort(
    (a, b) => Number(a.passed) - Number(b.passed) || margin(a) - margin(b),
  );
  const value = ranked.find((each) => each.case === pickedCase) ?? ranked[0];
  return shown && value ? { value, isStale: shown.isStale } : null;
}

/**
 * Marks a card as stale or not, and gives the words for its heading.
 * @param {string} id
 * @param {{isStale: boolean} | null} shown
 */
export function stateOf(id, shown) {
  byId(id).classList.toggle("stale", !!shown?.isStale);
  if (shown && !shown.isStale) return "";
  const isStuck = answers.problems.length > 0 || answers.isOffline;
  if (shown) return isStuck || id === "map-card" ? "earlier state" : "earlier state; updating…";
  return isStuck ? "" : "working…";
}

/**
 * A card is built again only when what it shows has changed, so that it keeps its focus and scroll.
 * @param {string} id
 * @param {string} title
 * @param {{value: unknown, isStale: boolean} | null} shown
 * @param {() => Child[]} body
 */
function card(id, title, shown, body) {
  const state = stateOf(id, shown);
  const sources = [title, shown?.value];
  if (!drawnFrom[id]?.every((each, k) => each === sources[k])) {
    drawnFrom[id] = sources;
    fill(id, html("h2", {}, title, html("span", { class: "state" })), ...(shown ? body() : []));
  }
  byId(id).querySelector(".state")?.replaceChildren(state);
}

const WORDS = {
  pass: "✓ PASS",
  marginal: "✓ MARGINAL",
  "not proved": "✗ NOT PROVED",
  fail: "✗ FAIL",
};

/** @param {{passed: boolean, verdict: Verdict}} found */
function badge({ passed, verdict }) {
  return html("span", { class: `verdict ${passed ? "pass" : "fail"}` }, WORDS[verdict]);
}

/**
 * A proved F is never rounded up.
 * @param {number | null} proved
 */
function atLeast(proved) {
  if (proved === null) return "(nothing proved)";
  return `(at least ${(Math.floor(1000 * proved + 1e-9) / 1000).toFixed(3)})`;
}

export function drawResults() {
  drawLive();
  drawGoverning();
  const [checks, wall] = [answers.checks.shown, answers.wall.shown];
  // The verdict is the whole wall's, so there is none until every section has been checked.
  const judged = wall && wall.state === checks?.state ? wall.value : null;
  const shown = checks && { value: judged ?? checks.value, isStale: checks.isStale };
  card("checks", "Verdict", shown, () => (checks ? checklist(checks.value, judged) : []));
}

function drawLive() {
  const shown = answers.scene.shown;
  // Between a movement and its answer there are only a few milliseconds, which is not worth a flicker.
  const isStuck = answers.problems.length > 0 || answers.isOffline;
  const title = shown?.value.earthquake ? "Wedge F, in the earthquake" : "Wedge F, live";
  card("live", title, shown && { value: shown.value, isStale: shown.isStale && isStuck }, () => {
    if (!shown) return [];
    const { wedge, drilled_length, cost, values, warnings } = shown.value;
    const unit = unitsOf(values).length;
    const money =
      cost === null
        ? "no prices: see Job"
        : `${Math.round(cost).toLocaleString("en")} for each ${unit} of wall`;
    const amounts = html(
      "span",
      { class: "amounts" },
      `Drilled: ${drilled_length.toFixed(2)} ${unit}/${unit}`,
      html("br"),
      `Cost: ${money}`,
    );
    return [
      html(
        "div",
        { class: "figures" },
        html("output", { class: "big", id: "wedge-f", "aria-live": "off" }, factor(wedge.fs)),
        amounts,
      ),
      warnings.length > 0 &&
        html(
          "details",
          {},
          html("summary", {}, `Warnings about the wedge: ${warnings.length}`),
          bullets(warnings),
        ),
    ];
  });
}

function drawGoverning() {
  const shown = shownCase();
  const hadFocus = document.activeElement?.id === "case";
  card("governing", "Governing F", shown, () => {
    if (!shown) return [];
    const { governing_fs, proved_fs, required, description, governing_method, proof } = shown.value;
    const cases = answers.overall.shown?.value.cases ?? [];
    const options = cases.map((each) =>
      html(
        "option",
        { value: each.case, selected: each === shown.value },
        `${each.passed ? "✓" : "✗"} ${each.case}`,
      ),
    );
    const change = (/** @type {Event} */ event) => {
      pickedCase = /** @type {HTMLSelectElement} */ (event.target).value;
      answers.onChange();
    };
    return [
      html(
        "div",
        { class: "figures" },
        html("output", { class: "big", id: "governing-f" }, factor(governing_fs, required)),
        html("span", { id: "proved-f" }, atLeast(proved_fs)),
        badge(shown.value),
        cases.length > 1 &&
          html("select", { id: "case", "aria-label": "Load case", change }, ...options),
      ),
      html(
        "p",
        { class: "note" },
        `Needs ${short(required, 4)}. ${governing_method}. ${description} ${proof.assumptions.join(" ")}`,
      ),
    ];
  });
  if (hadFocus) document.getElementById("case")?.focus();
}

/**
 * @param {Checklist} found Of the section that is shown.
 * @param {Judgement | null} wall
 */
function checklist(found, wall) {
  const deciding = found.checks.filter((check) => !check.advisory);
  const [failed, passed] = [false, true].map((outcome) =>
    deciding.filter((check) => check.passed === outcome),
  );
  const advisory = found.checks.filter((check) => check.advisory);
  const { warnings, not_checked, findings } = wall ?? found;
  const count = warnings.length
    ? ` ${warnings.length} warning${warnings.length > 1 ? "s" : ""}.`
    : "";
  return [
    wall
      ? html("p", { id: "summary" }, badge(wall), ` ${wall.headline}${count}`)
      : html("p", { id: "waiting" }, "The rest of the wall is being checked…"),
    html(
      "div",
      { id: "check-list", tabindex: 0 },
      findings.length > 0 && bullets(findings),
      warnings.length > 0 &&
        html("details", { open: true }, html("summary", {}, "Warnings"), bullets(warnings)),
      store.state?.job.tables.section.length > 1 &&
        html("p", { class: "note" }, "At this section:"),
      table([...(failed ?? []), ...(passed ?? [])]),
      html("details", {}, html("summary", {}, `Advisory (${advisory.length})`), table(advisory)),
      html(
        "details",
        {},
        html("summary", {}, `Not checked (${not_checked.length})`),
        bullets(not_checked),
      ),
    ),
  ];
}

/** @param {Check[]} checks */
function table(checks) {
  const rows = checks.map(({ name, passed, verdict, advisory, required, clause, ...check }) =>
    html(
      "tr",
      { class: !passed && !advisory && "fails", title: clause },
      html("td", { class: "words" }, capital(name)),
      html(
        "td",
        { class: check.proved_fs !== null && "words" },
        factor(check.factor, passed ? 0 : required),
        check.proved_fs !== null && ` ${atLeast(check.proved_fs)}`,
      ),
      html("td", {}, `${verdict === "fail" ? "<" : "≥"} ${short(required)}`),
      html(
        "td",
        {},
        advisory ? (passed ? "met" : "not met") : verdict === "pass" ? "✓ pass" : WORDS[verdict],
      ),
    ),
  );
  return html("table", { class: "list" }, ...rows);
}
