// A form for any table of the project file, made from the server's description of its keys.

/** @import { Key, Path, Schema, Tables, Units } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { added, freshName, withPointAfter, withSoilRenamed } from "./additions.js";
import { answers } from "./answers.js";
import { button, capital, html } from "./dom.js";
import { withCoordinate, withoutPoint } from "./handles.js";
import { store } from "./store.js";
import { pathText, typedNumber, valueAt, withValue } from "./tables.js";

// Shown even while they are empty. Other empty keys wait under "More".
const USUAL = new Set(
  `length inclination horizontal_spacing bar hole_diameter yield_stress punching cohesion bond
  short_term_cohesion kind depth top overall earthquake pullout head overdig head_bars required
  water loads kh`.split(/\s+/),
);
const ROW_COLUMNS = ["elevation", "length", "inclination", "bar", "fixed"];
const EITHER_OR = { bar: "bar_diameter", bar_diameter: "bar" };
/** @type {Record<string, string>} */
const NAMES = {
  nails: "Every row",
  keep_out: "Zones without nails",
  case: "Load cases of every section",
  cases: "Load cases of this section",
  initial: "Shotcrete",
  final: "Final facing",
  inclination: "Dip",
  punching: "Head capacity",
  kh: "kh",
  kv: "kv",
  ru: "ru",
  ph: "pH",
  lrfd: "Facing by LRFD",
  search: "Wedge search",
  factors: "Factors, in place of the code's",
};

/** @param {string} key */
function nameOf(key) {
  return NAMES[key] ?? capital(key.replaceAll("_", " "));
}

/**
 * The usual ones, and any other that a row has.
 * @param {Tables} tables
 * @param {Tables[]} rows
 */
export function rowColumns(tables, rows) {
  const bar = "bar_diameter" in (tables.nails ?? {}) ? "bar_diameter" : "bar";
  const usual = ROW_COLUMNS.map((name) => (name === "bar" ? bar : name));
  return [...new Set([...usual, ...rows.flatMap(Object.keys)])].sort();
}

export class Form {
  /** @type {{input: HTMLInputElement | HTMLSelectElement, path: Path}[]} */
  inputs = [];

  /** @param {Tables} tables */
  constructor(tables) {
    this.tables = tables;
    this.units = /** @type {Units} */ (tables.units);
  }

  /**
   * @param {Key} key
   * @param {Path} path
   * @returns {HTMLElement}
   */
  of(key, path) {
    const parts = this.#parts(key, path);
    return html("div", { "data-path": pathText(path) }, ...parts);
  }

  /**
   * @param {Key} key
   * @param {Path} path
   * @returns {Child[]}
   */
  #parts(key, path) {
    const name = `${path.at(-1)}`;
    if (key.kind === "points") return this.#line(key, path);
    if (key.kind === "point") return [this.#heading(nameOf(name), key), this.#points(key, [path])];
    if (key.kind === "tables") return this.#list(key, path);
    if (key.kind === "table")
      return key.part.named ? this.#soils(key, path) : this.#table(key, path);
    const isWide = key.kind === "text" && name !== "bar";
    const unit = !isWide && html("span", { class: "unit" }, key.unit[this.units]);
    const attributes = { class: isWide ? "field wide" : "field", title: capital(key.meaning) };
    return [
      html("label", attributes, html("span", {}, nameOf(name)), this.#input(key, path), unit),
    ];
  }

  /**
   * @param {string} text
   * @param {Key | null} key
   * @param {Child[]} buttons
   */
  #heading(text, key, ...buttons) {
    return html(
      "div",
      { class: "heading" },
      html("h3", { title: key ? capital(key.meaning) : false }, text),
      ...buttons,
    );
  }

  /**
   * @param {string} text
   * @param {string} about For a reader who cannot see what it is beside.
   * @param {(tables: Tables) => Tables} change
   */
  #button(text, about, change) {
    return button(text, () => store.edit(change), {
      class: "small",
      "aria-label": about,
      title: about,
    });
  }

  /**
   * @param {Path} path
   * @param {boolean} isList
   */
  #adder(path, isList) {
    return this.#button("Add", `Add to ${pathText(path)}`, (tables) => {
      const scene = answers.scene.shown?.value;
      return scene ? added(tables, path, scene, isList) : tables;
    });
  }

  /** @param {Path} path */
  #remover(path, text = "Remove") {
    return this.#button(text, `Remove ${pathText(path)}`, (tables) => {
      const without = withValue(tables, path, undefined);
      return path.at(-1) === "final" ? withValue(without, ["facing", "studs"], undefined) : without;
    });
  }

  /**
   * @param {Key} key
   * @param {Path} path
   * @param {(tables: Tables, value: any) => Tables} [set]
   */
  #input(key, path, set = (tables, value) => withTyped(tables, path, value)) {
    const name = `${path.at(-1)}`;
    const choices = name === "soil" ? Object.keys(this.tables.soil ?? {}) : key.choices;
    const common = { name: pathText(path), "aria-label": pathText(path) };
    /** @type {HTMLInputElement | HTMLSelectElement} */
    let input = html("input", {
      ...common,
      type: key.kind === "flag" ? "checkbox" : "text",
      autocomplete: "off",
      spellcheck: "false",
    });
    if (choices.length || name === "drained" || name === "face_exits") {
      const options = choices.length ? choices : ["true", "false"];
      const blank = !key.required && html("option", { value: "" }, "default");
      input = html(
        "select",
        common,
        blank,
        ...options.map((each) => html("option", { value: each }, each)),
      );
    }
    input.addEventListener("input", () => input.setAttribute("data-typing", "yes"));
    input.addEventListener("change", () => {
      input.removeAttribute("data-typing");
      store.edit((tables) => set(tables, valueIn(input, key)));
    });
    this.inputs.push({ input, path });
    return input;
  }

  /**
   * @param {Schema} schema
   * @param {Path} path
   * @param {(name: string) => boolean} wanted
   */
  #keys(schema, path, wanted = () => true) {
    const held = valueAt(this.tables, path) ?? {};
    const keys = Object.entries(schema.keys).filter(([name]) => wanted(name));
    const isLoad = path.at(-2) === "loads";
    const isShown = (/** @type {[string, Key]} */ [name, key]) =>
      name in held ||
      key.required ||
      (USUAL.has(name) && !(path.at(-2) === "layers" && name === "water")) ||
      (keys.length < 7 && !isLoad && !["layers", "keep_out"].includes(`${path.at(-2)}`));
    const forms = (/** @type {[string, Key][]} */ some) =>
      some.map(([name, key]) => this.of(key, [...path, name]));
    const more = keys.filter((each) => !isShown(each));
    const folded =
      more.length > 0 &&
      html("details", { "data-fold": pathText(path) }, html("summary", {}, "More"), ...forms(more));
    return [...forms(keys.filter(isShown)), folded];
  }

  /**
   * @param {Key} key
   * @param {Path} path
   */
  #table(key, path) {
    const name = `${path.at(-1)}`;
    const isThere = valueAt(this.tables, path) !== undefined;
    // These have keys that must come together, so they are added and removed whole.
    const isWhole = name === "facing" || name === "final";
    if (!isThere && name === "studs") return [];
    const heading = this.#heading(
      nameOf(name),
      key,
      isWhole && (isThere ? this.#remover(path) : this.#adder(path, false)),
    );
    return isWhole && !isThere ? [heading] : [heading, ...this.#keys(key.part, path)];
  }

  /**
   * @param {Key} key
   * @param {Path} path
   */
  #soils(key, path) {
    const names = Object.keys(this.tables.soil ?? {});
    const add = this.#button("Add", "Add a soil", (tables) => {
      const name = freshName("soil", Object.keys(tables.soil));
      return withValue(tables, ["soil", name], Object.values(tables.soil).at(-1));
    });
    const items = names.map((name) => {
      const input = html("input", {
        value: name,
        "aria-label": `Name of ${name}`,
        name: `name of ${name}`,
      });
      input.addEventListener("input", () => input.setAttribute("data-typing", "yes"));
      input.addEventListener("change", () => {
        input.removeAttribute("data-typing");
        const typed = input.value.trim();
        if (typed && !names.includes(typed))
          store.edit((tables) => withSoilRenamed(tables, name, typed));
        else input.value = name;
      });
      const heading = html(
        "div",
        { class: "heading" },
        input,
        html("span", { class: "push" }),
        names.length > 1 && this.#remover([...path, name]),
      );
      return html(
        "div",
        { class: "item", "data-path": pathText([...path, name]) },
        heading,
        ...this.#keys(key.part, [...path, name]),
      );
    });
    return [this.#heading("Soils", null, add), ...items];
  }

  /**
   * @param {Key} key
   * @param {Path} path
   */
  #list(key, path) {
    const name = `${path.at(-1)}`;
    /** @type {Tables[]} */
    const items = valueAt(this.tables, path) ?? [];
    const heading = this.#heading(nameOf(name), key, this.#adder(path, true));
    if (name === "rows") return [heading, items.length > 0 && this.#rows(key.part, path, items)];
    const one = { layers: "Layer", loads: "Load", keep_out: "Zone" }[name] ?? "Case";
    const cards = items.map((_, k) => {
      // The first layer fills what the others leave, so it has no shape and cannot go.
      const isBase = name === "layers" && k === 0;
      const keys = this.#keys(
        key.part,
        [...path, k],
        (each) => !isBase || each === "soil" || each === "water",
      );
      const title = this.#heading(`${one} ${k + 1}`, null, !isBase && this.#remover([...path, k]));
      return html("div", { class: "item", "data-path": pathText([...path, k]) }, title, ...keys);
    });
    return [heading, ...cards];
  }

  /**
   * An empty cell takes the value of every row, which it shows faintly.
   * @param {Schema} schema
   * @param {Path} path
   * @param {Tables[]} rows
   */
  #rows(schema, path, rows) {
    const shown = rowColumns(this.tables, rows);
    const columns = Object.entries(schema.keys).filter(([name]) => shown.includes(name));
    const heads = columns.map(([name, key]) =>
      html(
        "th",
        { title: capital(key.meaning), class: key.kind === "flag" && "tick" },
        name === "bar_diameter" ? "Bar" : nameOf(name),
        html("br"),
        key.unit[this.units] || "\u00a0",
      ),
    );
    const lines = rows.map((_, k) =>
      html(
        "tr",
        {},
        ...columns.map(([name, key]) => html("td", {}, this.#input(key, [...path, k, name]))),
        html("td", {}, this.#remover([...path, k], "×")),
      ),
    );
    return html(
      "table",
      { class: "grid" },
      html("tr", {}, ...heads, html("th", { class: "narrow" })),
      ...lines,
    );
  }

  /**
   * @param {Key} key
   * @param {Path} path
   */
  #line(key, path) {
    const points = valueAt(this.tables, path);
    const title = nameOf(`${path.at(-1)}`);
    if (!points) return [this.#heading(title, key, this.#adder(path, false))];
    const paths = points.map((/** @type {unknown} */ _, /** @type {number} */ k) => [...path, k]);
    return [
      this.#heading(title, key, !key.required && this.#remover(path)),
      this.#points(key, paths, path),
    ];
  }

  /**
   * @param {Key} key
   * @param {Path[]} points
   * @param {Path} [line] Which they make, if points can be added and removed.
   */
  #points(key, points, line) {
    const number = { ...key, kind: /** @type {const} */ ("number") };
    const rows = points.map((point, k) => {
      const cells = /** @type {(0 | 1)[]} */ ([0, 1]).map((axis) =>
        this.#input(number, [...point, axis], (tables, value) =>
          line
            ? withCoordinate(tables, point, axis, value)
            : withLonePoint(tables, point, axis, value),
        ),
      );
      const add =
        line &&
        this.#button("+", `Add a point after ${pathText(point)}`, (tables) =>
          withPointAfter(tables, line, k),
        );
      const remove = this.#button("×", `Remove ${pathText(point)}`, (tables) =>
        withoutPoint(tables, point),
      );
      const buttons = line ? [add, remove] : [];
      return html("tr", {}, ...[...cells, ...buttons].map((each) => html("td", {}, each)));
    });
    const heads = ["Offset", "Elevation"].map((name) =>
      html("th", {}, `${name}, ${key.unit[this.units]}`),
    );
    const spare = line ? [0, 1].map(() => html("th", { class: "narrow" })) : [];
    return html("table", { class: "grid" }, html("tr", {}, ...heads, ...spare), ...rows);
  }
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {Key} key
 */
function valueIn(input, key) {
  if (input instanceof HTMLInputElement && input.type === "checkbox")
    return input.checked || undefined;
  if (key.kind === "flag") return input.value ? input.value === "true" : undefined;
  return key.kind === "number" ? typedNumber(input.value) : input.value.trim() || undefined;
}

/**
 * A bar is given by name or by diameter, so the one takes the other's place.
 * @param {Tables} tables
 * @param {Path} path
 * @param {any} value
 */
function withTyped(tables, path, value) {
  const name = path.at(-1);
  const changed = withValue(tables, path, value);
  if ((name !== "bar" && name !== "bar_diameter") || path[0] === "factors" || value === undefined)
    return changed;
  return withValue(changed, [...path.slice(0, -1), EITHER_OR[name]], undefined);
}

/**
 * Such as the toe, which is dropped once both its boxes are empty.
 * @param {Tables} tables
 * @param {Path} path
 * @param {0 | 1} axis
 * @param {any} value
 */
function withLonePoint(tables, path, axis, value) {
  const point = [...(valueAt(tables, path) ?? ["", ""])];
  point[axis] = value ?? "";
  return withValue(tables, path, point.join("") ? point : undefined);
}
