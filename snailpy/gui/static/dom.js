// Elements are built from text nodes and attributes, never from markup, so users' text stays text.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: any) => void)>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes A function is a listener for the event of that name.
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : `${value}`);
  }
  element.append(...present(children));
  return element;
}

/** @param {Child[]} children */
function present(children) {
  return /** @type {(Node | string)[]} */ (children.filter(Boolean));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * @param {string} id
 * @param {Child[]} children
 */
export function fill(id, ...children) {
  byId(id).replaceChildren(...present(children));
}

/**
 * As `fill`, for what is redrawn during a drag and has no listeners. Only what differs is touched,
 * so that the browser lays out and paints the least.
 * @param {string} id
 * @param {Child[]} children
 */
export function refill(id, ...children) {
  const parent = byId(id);
  const old = [...parent.childNodes];
  const nodes = present(children).map((each) => (each instanceof Node ? each : new Text(each)));
  for (const [k, node] of nodes.entries()) {
    if (!old[k]) parent.append(node);
    else if (!old[k].isEqualNode(node)) old[k].replaceWith(node);
  }
  for (const node of old.slice(nodes.length)) node.remove();
}

/**
 * @param {string} text
 * @param {() => void} click
 * @param {Attributes} attributes
 */
export function button(text, click, attributes = {}) {
  return html("button", { type: "button", click, ...attributes }, text);
}

/** @param {string[]} items */
export function bullets(items) {
  return html("ul", {}, ...items.map((item) => html("li", {}, capital(item))));
}

/** @param {string} text */
export function capital(text) {
  return text.replace(/^[a-z](?=[a-z]*(,? |$))/, (first) => first.toUpperCase());
}

/**
 * As the commands print it. One that falls short is never rounded up to what is required.
 * @param {number | null} fs
 * @param {number} required
 */
export function factor(fs, required = 0) {
  if (fs === null || fs >= 1000) return "over 999";
  let decimals = 3;
  while (decimals < 6 && fs < required && Number(fs.toFixed(decimals)) >= required) decimals += 1;
  return fs.toFixed(decimals);
}

/**
 * @param {number} value
 * @param {number} digits
 */
export function short(value, digits = 3) {
  return `${Number(value.toPrecision(digits))}`;
}
