// @ts-check
// The errors, one row for each cause.

import { get } from "./api.js";
import { trend } from "./chart.js";
import { html, patch } from "./dom.js";
import { eventBody, requestLink } from "./event.js";
import { counted, number, simpleName, time } from "./format.js";
import { poll } from "./live.js";
import { disclosure, empty, tone } from "./parts.js";

/**
 * @typedef {object} Cause
 * @property {string} id
 * @property {number} count
 * @property {string} first
 * @property {string} last
 * @property {string} level
 * @property {string} logger
 * @property {string} [exception]
 * @property {string} [rootCause]
 * @property {string} [template]
 * @property {string} [frame]
 * @property {number[]} trend
 * @property {import("./event.js").LogEvent} example
 */

/** @type {import("./parts.js").View} */
export const errorsView = {
  show: (content, _query, signal) =>
    poll(
      3000,
      signal,
      () => get("/errors", {}, signal),
      ({ errors }) => patch(content, list(errors)),
    ),
};

/** @param {Cause[]} causes */
function list(causes) {
  if (!causes.length) {
    return empty(
      "No errors since the start",
      "Errors, and warnings with an exception, are grouped here by their cause.",
    );
  }
  const total = causes.reduce((sum, cause) => sum + cause.count, 0);
  // The newest cause is first. By their last event, the rows would keep changing places.
  const sorted = [...causes].sort((a, b) => Date.parse(b.first) - Date.parse(a.first) || a.id.localeCompare(b.id));
  return [
    html(
      "div",
      { class: "heading" },
      html("h2", {}, `${counted(total, "error")} of ${counted(causes.length, "cause")}`),
      html("span", { class: "aside" }, "The newest cause is first. A trend covers the last hour."),
    ),
    html("div", { class: "rows" }, sorted.map(row)),
  ];
}

/** @param {Cause} cause */
function row(cause) {
  const { exception, rootCause, example } = cause;
  const title = exception ? simpleName(exception) : cause.template;
  const summary = [
    html("span", { class: `count ${tone(cause.level)}` }, number(cause.count)),
    html(
      "span",
      { class: "what" },
      html("strong", {}, title, rootCause && html("span", { class: "aside" }, ` caused by ${simpleName(rootCause)}`)),
      html("span", { class: "message" }, exceptionMessage(example) || example.message.slice(0, 400)),
      html("span", { class: "logger" }, cause.frame ?? cause.logger),
    ),
    trend(cause.trend),
    html("span", { class: "when" }, html("span", {}, `last ${time(cause.last)}`), `first ${time(cause.first)}`),
    requestLink(example, () => "Latest request"),
  ];
  return disclosure({ class: "row cause", "data-key": cause.id }, summary, () => eventBody(example));
}

/** @param {import("./event.js").LogEvent} event */
function exceptionMessage({ exception, trace }) {
  return trace?.[0]?.text.replace(`${exception}`, "").replace(/^: /, "").slice(0, 400);
}
