// @ts-check
// Builds and updates elements. A string only ever becomes a text node or an attribute's value, never markup.

/** @typedef {Node | string | false | undefined | Children} Child */
/** @typedef {Array<Child>} Children */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes */

/** Control characters, and those that reverse the text after them. They could disguise a line. */
const UNSEEN = /[\0-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069]/g;

/**
 * @param {string} tag
 * @param {Attributes} attributes of which `onclick` and `ontoggle` are handlers
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id of an element in index.html */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Gives the parent these children, and keeps the elements that it has where it can: by `data-key`, else by position.
 * So the focus, a selection and a click in progress outlast a refresh.
 * @param {Node} parent
 * @param {Child[]} children
 */
export function patch(parent, ...children) {
  const old = [...parent.childNodes];
  const keyed = new Map(old.map((node) => [keyOf(node), node]));
  const unkeyed = old.filter((node) => keyOf(node) === null);
  const wanted = nodes(children).map((fresh) => {
    const kept = keyOf(fresh) === null ? unkeyed.shift() : keyed.get(keyOf(fresh));
    return kept?.nodeName === fresh.nodeName ? update(kept, fresh) : fresh;
  });
  const staying = new Set(wanted);
  old.filter((node) => !staying.has(node)).forEach((node) => node.remove());
  let place = parent.firstChild;
  for (const node of wanted) {
    if (node === place) place = place.nextSibling;
    else parent.insertBefore(node, place);
  }
}

/** @param {Node} kept @param {Node} fresh */
function update(kept, fresh) {
  if (kept instanceof HTMLDetailsElement && kept.open) return kept; // Somebody is reading it.
  if (kept instanceof Element && fresh instanceof Element) {
    for (const name of kept.getAttributeNames()) {
      if (!fresh.hasAttribute(name)) kept.removeAttribute(name);
    }
    for (const { name, value } of fresh.attributes) {
      if (kept.getAttribute(name) !== value) kept.setAttribute(name, value);
    }
    const { onclick, ontoggle } = /** @type {HTMLElement} */ (fresh);
    patch(Object.assign(kept, { onclick, ontoggle }), [...fresh.childNodes]);
  } else if (kept.nodeValue !== fresh.nodeValue) {
    kept.nodeValue = fresh.nodeValue;
  }
  return kept;
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? node.getAttribute("data-key") : null;
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Object.assign(element, { [name]: value });
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  nodes(children).forEach((node) => element.append(node));
  return element;
}

/** @param {Child} child @returns {Node[]} */
function nodes(child) {
  if (Array.isArray(child)) return child.flatMap(nodes);
  if (!child) return [];
  return [typeof child === "string" ? document.createTextNode(visible(child)) : child];
}

/** @param {string} text */
function visible(text) {
  return text.replaceAll("\r\n", "\n").replace(UNSEEN, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));
}
