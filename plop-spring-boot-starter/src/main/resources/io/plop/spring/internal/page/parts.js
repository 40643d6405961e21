// @ts-check
// The small pieces that several views are made of.

import { html } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @typedef {Record<string, string | undefined>} Query The parameters in the page's address. */
/**
 * @typedef {object} View
 * @property {(query: Query) => Child} [controls] fields whose names are parameters in the address
 * @property {boolean} [onDemand] whether it loads only when asked, and not by itself or as one types
 * @property {(content: HTMLElement, query: Query, signal: AbortSignal) => unknown} show runs until the signal aborts
 */

/** The address of the page with these parameters. @param {Query} query */
export function address(query) {
  const given = /** @type {string[][]} */ (Object.entries(query).filter(([, value]) => value));
  return given.length ? `view?${new URLSearchParams(given)}` : "view";
}

/** @param {Query} query @param {Child[]} children */
export function link(query, ...children) {
  return html("a", { href: address(query) }, children);
}

/** @param {Query} query @param {string} name @param {string} label */
export function textField(query, name, label) {
  const attributes = { type: "search", name, placeholder: label, "aria-label": label, value: query[name] };
  return html("input", { ...attributes, autocomplete: "off", spellcheck: "false", maxlength: 1000 });
}

/** @param {Query} query @param {string} name @param {string} label @param {string[][]} choices values with texts */
export function choice(query, name, label, choices) {
  const chosen = query[name] ?? "";
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]];
  const options = all.map(([value, text]) => html("option", { value, selected: value === chosen }, text));
  return html("select", { name, "aria-label": label }, options);
}

/** @param {string} title @param {Child[]} advice */
export function empty(title, ...advice) {
  return html("div", { class: "empty" }, html("h2", {}, title), html("p", {}, advice));
}

/** @param {string} text */
export function code(text) {
  return html("code", {}, text);
}

/** The name of the colour that a level has. @param {string} level */
export function tone(level) {
  return { TRACE: "debug", DEBUG: "debug", INFO: "info", NOTICE: "info", WARN: "warn" }[level] ?? "error";
}

/** @param {string} level */
export function levelLabel(level) {
  return html("span", { class: `level ${tone(level)}` }, level);
}

/**
 * A row that opens. Its body is built only then, which keeps a long list light.
 * @param {import("./dom.js").Attributes} attributes
 * @param {Child} summary
 * @param {() => Child} body
 */
export function disclosure(attributes, summary, body) {
  /** @param {Event} event */
  function ontoggle(event) {
    const row = /** @type {HTMLDetailsElement} */ (event.currentTarget);
    row.lastElementChild?.replaceWith(html("div", { class: "body" }, row.open && body()));
  }
  return html("details", { ...attributes, ontoggle }, html("summary", {}, summary), html("div", { class: "body" }));
}

/** The text, with the first matches of a search marked. @param {string} text @param {string} [sought] */
export function marked(text, sought) {
  if (!sought?.trim()) return text;
  const pattern = new RegExp(`(${sought.replace(/[^\w\s]/g, "\\$&")})`, "i");
  const parts = text.split(pattern);
  const first = parts.slice(0, 100).map((part, index) => (index % 2 ? html("mark", {}, part) : part));
  return [first, parts.slice(100).join("")];
}

/** @param {string} kind its CSS class @param {string[]} headings @param {Child} rows */
export function table(kind, headings, rows) {
  const head = html(
    "tr",
    {},
    headings.map((heading) => html("th", { scope: "col" }, heading)),
  );
  return html("table", { class: kind }, html("thead", {}, head), html("tbody", {}, rows));
}

/** A cell with a figure. Its label takes the place of the table's heading in a narrow window. @param {string} label @param {Child} figure */
export function figureCell(label, figure, alarming = false) {
  return html("td", { class: alarming ? "figure error" : "figure", "data-label": label }, figure);
}
