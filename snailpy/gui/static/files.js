// Opening, saving, downloading and designing: the commands that act on the whole job.

/** @import { Job } from "./types.js" */
/** @import { Refused } from "./server.js" */
import { close, show, showReading } from "./dialogs.js";
import { button, html } from "./dom.js";
import { post } from "./server.js";
import { fitAgain } from "./stage.js";
import { attempt, say, task } from "./status.js";
import { store } from "./store.js";

/**
 * @param {string} name
 * @param {string} ending
 * @param {BlobPart} content
 */
function download(name, ending, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name.replace(/\.[^.]*$/, "") + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {string} base64 */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/**
 * The job that the server makes of a file; null for anything but a nailed wall, which is dealt with here.
 * @param {string} query
 * @param {File} [file]
 * @returns {Promise<Job | null>}
 */
export async function read(query, file) {
  const found = await task("Opening", `open?${query}`, file ?? {});
  if (!found) return null;
  const { name, original, saves_as: savesAs, digest } = found.about;
  store.sawFile(original, digest);
  if (found.kind === "wall") showWall(name, original, found);
  if (found.kind === "readings" && file) await attachReadings(file);
  if (found.kind !== "nailed") return null;
  const { tables, text, notes, comparison } = found;
  return { original, name, tables, text, savesAs, notes, comparison, readings: null };
}

/**
 * @param {string} query
 * @param {File} [file]
 * @param {string} typed Corrections to a printout that cannot be read as it is.
 */
export function open(query, file, typed = "") {
  close();
  const opening = async () => {
    const job = await read(`${query}&set=${encodeURIComponent(typed.toWellFormed())}`, file);
    if (job) begin(job);
  };
  return attempt(`${file?.name ?? "The file"} cannot be opened`, opening, (refusal) =>
    askForCorrections(refusal, query, file, typed),
  );
}

/**
 * The page's own --set, for a printout whose refusal asks for it.
 * @param {Refused} refusal
 * @param {string} query
 * @param {File} [file]
 */
export function askForCorrections(refusal, query, file, typed = "") {
  if (!typed && !refusal.problems.some(({ code }) => code === "needs-correction")) return null;
  const box = html("textarea", { id: "corrections", rows: 3, spellcheck: "false" }, typed);
  const how = "Look at the printout, and type here what --set is to give: NAME=VALUE on each line.";
  return html(
    "div",
    { class: "corrections" },
    html("label", { for: "corrections" }, how),
    box,
    button("Open with these corrections", () => open(query, file, box.value)),
  );
}

/** @param {Job} job */
export function begin(job) {
  const wasDirty = store.isDirty();
  store.open(job);
  const hasNotes = job.comparison || job.notes.length > 0;
  const action = hasNotes
    ? { label: job.comparison ? "Old beside new" : "How it was read", act: () => showReading(job) }
    : null;
  const where = job.savesAs ? "" : " It is never written over: Save downloads a project file.";
  say(
    `Opened ${job.name}.${where}${wasDirty ? " Undo goes back to the wall before it." : ""}`,
    action,
  );
  if (job.comparison) showReading(job);
}

/**
 * @param {string} name
 * @param {string} original
 * @param {{picture: string, report: string}} found
 */
function showWall(name, original, { picture, report }) {
  const getPackage = () =>
    attempt("The package cannot be made", async () => {
      const made = await task("Making the package", "package", { tables: {}, original });
      if (made) download(name, ".pdf", bytesOf(made.file));
    });
  show(
    name,
    html(
      "p",
      {},
      "A conventional wall is calculated here, but is edited in its file. ",
      button("Download its package", getPackage),
    ),
    html("img", { src: `data:image/png;base64,${picture}`, alt: "The wall and its pressures" }),
    html("pre", {}, report),
  );
}

/** @param {File} file */
async function attachReadings(file) {
  const state = store.state;
  if (!state)
    return show(
      file.name,
      html("p", {}, "These are the readings of a pull-out test. Open its wall first."),
    );
  const letters = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) =>
    String.fromCharCode(byte),
  );
  // A page that an earlier release kept has one test, and no list.
  const readings = [state.job.readings ?? [], { name: file.name, data: btoa(letters.join("")) }];
  store.set({ ...state, job: { ...state.job, readings: readings.flat() } });
  say(
    `The pull-out test in ${file.name} is now among the checks, and goes into the package. Undo takes it away.`,
  );
}

export function save() {
  const job = store.state?.job;
  if (!job?.savesAs) return downloadText("project");
  return attempt(`${job.name} was not saved`, async () => {
    const { tables, text } = job;
    const { digest } = await post("save", { tables, text, digest: store.digestOf(job) });
    store.sawFile(job.original, digest);
    store.markSaved(job);
    say(`Saved ${job.name}.`);
  });
}

/** @param {"project" | "deck"} form */
export function downloadText(form) {
  const job = store.state?.job;
  return attempt(
    `It cannot be saved as a ${form === "deck" ? "deck" : "project file"}`,
    async () => {
      if (!job) return;
      const { text } = await post("text", { tables: job.tables, text: job.text, form });
      // Another name than the input's, lest the browser be told to put it in the input's place.
      const ending = form === "deck" ? ".deck" : ".toml";
      download(
        job.name,
        job.name.toLowerCase().endsWith(ending) ? `-edited${ending}` : ending,
        text,
      );
      if (!job.savesAs && form === "project") store.markSaved(job);
      say(
        form === "deck"
          ? "Downloaded a deck. It is measured from the toe, and has no comments, names or prices."
          : "Downloaded the project file.",
      );
    },
  );
}

/** @param {"package" | "schedule"} what */
export function downloadMade(what) {
  const job = store.state?.job;
  return attempt(`The ${what} cannot be made`, async () => {
    const made =
      job &&
      (await task(`Making the ${what}`, what, {
        tables: job.tables,
        original: job.original,
        readings: job.readings,
      }));
    if (!job || !made) return;
    download(job.name, what === "package" ? "-package.pdf" : "-schedule.csv", bytesOf(made.file));
    say([`Downloaded the ${what}`, ...(made.warnings ?? []).slice(-2)].join("; ").concat("."));
    if (made.failures?.length)
      showFailure("The wall does not pass, and the schedule says so", made.failures);
  });
}

/**
 * @param {string} title
 * @param {string[]} sentences
 */
function showFailure(title, sentences) {
  show(title, ...sentences.map((each) => html("p", { class: "error" }, each)));
}

export function design() {
  const { tables: asked, original } = store.state?.job ?? {};
  return attempt("It cannot be designed", async () => {
    const found = asked && (await task("Designing", "design", { tables: asked }));
    if (!found) return;
    const report = html("pre", {}, found.report);
    if (!found.tables)
      return show("No layout passes", html("p", { class: "error" }, found.limit), report);
    const adopt = () => {
      fitAgain();
      store.edit(() => found.tables, {
        section: Math.min(store.state?.section ?? 0, found.tables.section.length - 1),
      });
      say("This is the design. Undo goes back to the layout before it.", {
        label: "Design report",
        act: () => show("The design", report),
      });
      if (found.limit) showFailure("The wall as a whole fails", [found.limit]);
    };
    if (store.state?.job.tables === asked) return adopt();
    // A late answer never replaces a newer state unasked.
    const late =
      "The wall was edited while it was being designed, so the design is for an earlier state.";
    const wish = button("Go back to that state, with the design", () => [close(), adopt()]);
    show(
      "The design",
      html("p", {}, late, " ", store.state?.job.original === original && wish),
      report,
    );
  });
}
