// Starts the page, and joins its parts.

import { withSection } from "./additions.js";
import { answers } from "./answers.js";
import { showChoices, showKeys } from "./dialogs.js";
import { button, byId, fill, html, refill } from "./dom.js";
import {
  askForCorrections,
  begin,
  design,
  downloadMade,
  downloadText,
  open,
  read,
  save,
} from "./files.js";
import { connectInspector, drawInspector, goTo } from "./inspector.js";
import { connectMap, drawMap } from "./map.js";
import { drawResults } from "./results.js";
import { get } from "./server.js";
import { connectStage, drawStage, isDragging } from "./stage.js";
import { attempt, connectStatus, drawStatus, readiness, say } from "./status.js";
import { store } from "./store.js";
import { METRES, withValue } from "./tables.js";

const POLL = 400; // ms
const picker = /** @type {HTMLInputElement} */ (byId("picker"));
const sections = /** @type {HTMLSelectElement} */ (byId("section"));

function draw() {
  byId("results").hidden = !store.state;
  drawResults();
  drawStage();
  // The value is beside the handle, and painting the panel too would take a third of each frame.
  if (!isDragging()) drawInspector();
  drawMap();
  drawProblems();
  drawStatus();
  const isWaiting = !answers.scene.shown && !answers.problems.length;
  byId("waiting").hidden = !isWaiting;
  refill(
    "waiting",
    store.state
      ? !readiness.can_draw && "Compiling the numerical core…"
      : "Open a wall, or drop a file here.",
  );
}

function drawProblems() {
  const { problems } = answers;
  const said = JSON.stringify(problems);
  const panel = byId("problems");
  panel.hidden = !problems.length;
  if (panel.dataset.said === said) return;
  panel.dataset.said = said;
  fill(
    "problems",
    ...problems.map((problem) =>
      button(`✗ ${problem.message}`, () => goTo(problem), { class: "link" }),
    ),
    answers.scene.shown?.isStale &&
      html("p", { class: "note" }, "The drawing is of the last wall that could be analysed."),
  );
}

function drawHeader() {
  const state = store.state;
  /** @type {{name?: string}[]} */
  const all = state?.job.tables.section ?? [];
  const isDirty = store.isDirty();
  document.title = state ? `${isDirty ? "• " : ""}${state.job.name} – snailpy` : "snailpy";
  fill("name", state?.job.name ?? "snailpy");
  fill("dirty", isDirty && "not saved");
  sections.replaceChildren(
    ...all.map((each, k) =>
      html("option", { selected: k === state?.section }, `${each.name ?? `Section ${k + 1}`}`),
    ),
  );
  const usable = {
    undo: store.canStep(true),
    redo: store.canStep(false),
    "remove-section": all.length > 1,
  };
  const needingAWall = Object.fromEntries(
    ["section", "add-section", "save", "download", "design"].map((id) => [id, !!state]),
  );
  for (const [id, isUsable] of Object.entries({ ...usable, ...needingAWall }))
    byId(id).toggleAttribute("disabled", !isUsable);
}

/** A value that is still being typed counts too. */
function finishTyping() {
  const input = document.activeElement;
  if (input?.hasAttribute("data-typing")) input.dispatchEvent(new Event("change"));
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  // While a value is being typed, undo is the field's own.
  const isTyping = document.activeElement?.hasAttribute("data-typing");
  if (key === "s") {
    finishTyping();
    void save();
  } else if ((key === "z" || key === "y") && !isTyping) store.step(key === "z" && !event.shiftKey);
  else return;
  event.preventDefault();
}

/** @param {Record<string, string>} offered */
function connect(offered) {
  const choose = () =>
    showChoices(
      offered,
      (name) => open(`example=${encodeURIComponent(name)}`),
      () => picker.click(),
    );
  const number = () => store.state?.section ?? 0;
  /** @type {Record<string, () => unknown>} */
  const clicks = {
    open: choose,
    save,
    design,
    help: showKeys,
    undo: () => store.step(true),
    redo: () => store.step(false),
    "get-project": () => downloadText("project"),
    "get-deck": () => downloadText("deck"),
    "get-package": () => downloadMade("package"),
    "get-schedule": () => downloadMade("schedule"),
    downloads: () => byId("downloads").hidePopover(),
    "add-section": () =>
      store.edit((tables) => withSection(tables, number()), { section: sections.length }),
    "remove-section": () =>
      store.edit((tables) => withValue(tables, ["section", number()], undefined), {
        section: Math.max(number() - 1, 0),
      }),
    "toggle-inputs": () => {
      byId("toggle-inputs").setAttribute(
        "aria-pressed",
        `${!byId("inputs").toggleAttribute("hidden")}`,
      );
      draw();
    },
  };
  for (const [id, act] of Object.entries(clicks)) byId(id).addEventListener("click", act);
  sections.addEventListener("change", () => store.show(sections.selectedIndex));
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) void open("", file);
    picker.value = "";
  });
  document.addEventListener("keydown", shortcut);
  addEventListener("pagehide", finishTyping);
  addEventListener(
    "beforeunload",
    (event) => store.isKept || !store.isDirty() || event.preventDefault(),
  );
  connectDropping();
  return choose;
}

function connectDropping() {
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      const [file] =
        name === "drop" && event instanceof DragEvent ? (event.dataTransfer?.files ?? []) : [];
      if (file) void open("", file);
    });
  }
}

async function awaitCompiling() {
  while (!readiness.can_check || !readiness.can_draw) {
    Object.assign(readiness, await get("status"));
    draw();
    await new Promise((resume) => setTimeout(resume, POLL));
  }
}

/** Unsaved edits come back, whether the page was reloaded or the server started again. */
async function openOwnFile() {
  const digest = () => store.state && store.digestOf(store.state.job);
  const [before, job] = [digest(), await read("own")];
  // The kept wall can be edited, and even saved, while the file is being read.
  if (!job || digest() !== before) return;
  const kept = store.isDirty() || store.state?.job.readings ? store.state : null;
  if (!kept) return begin(job);
  const isOutdated = !!kept.job.savesAs && !store.beganAs(job);
  if (isOutdated) store.set({ ...kept, job: { ...kept.job, savesAs: null } });
  else store.announce(true);
  const warning = isOutdated ? ` ${job.name} has changed since, so Save will download a copy.` : "";
  say(`Your unsaved edits are back.${warning}`, {
    label: `Open ${job.name} as it is saved`,
    act: () => begin(job),
  });
}

await attempt("The page cannot start", async () => {
  const { schema, lengths, file, offered } = await get("start");
  Object.assign(METRES, lengths);
  const choose = connect(offered);
  connectInspector(schema);
  connectStage();
  connectMap();
  connectStatus();
  answers.onChange = draw;
  store.restore(file?.identity ?? "no file");
  store.listen((isFinal) => {
    answers.refresh(isFinal);
    if (!isFinal) return;
    drawHeader();
    draw();
  });
  drawHeader();
  void attempt("The server does not answer", awaitCompiling);
  if (file) {
    await attempt(`${file.name} cannot be opened`, openOwnFile, (refusal) => {
      store.announce(true); // any edits that were kept are still shown
      return askForCorrections(refusal, "own");
    });
  } else if (store.state) {
    store.announce(true);
    say("This is the wall that you last had open here.");
  } else choose();
});
