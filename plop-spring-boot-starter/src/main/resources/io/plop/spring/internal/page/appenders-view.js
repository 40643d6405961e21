// @ts-check
// Each appender's state, queue and losses.

import { get } from "./api.js";
import { html, patch } from "./dom.js";
import { number } from "./format.js";
import { poll } from "./live.js";
import { code, empty, figureCell, table } from "./parts.js";

/**
 * @typedef {object} Appender
 * @property {string} type
 * @property {string} [file]
 * @property {string} delivery
 * @property {"ok" | "waiting" | "failing" | "unused"} state
 * @property {string} [error]
 * @property {number} [pending]
 * @property {number} [written]
 * @property {number} [dropped]
 * @property {number} [failed]
 */

/** @type {import("./parts.js").View} */
export const appendersView = {
  show: (content, _query, signal) =>
    poll(
      2000,
      signal,
      () => get("/state", {}, signal),
      ({ appenders }) => patch(content, overview(appenders)),
    ),
};

/** @param {Record<string, Appender>} appenders */
function overview(appenders) {
  const rows = Object.entries(appenders).map(([name, appender]) => row(name, appender));
  if (!rows.length) return empty("There is no appender", "Declare one under ", code("plop.appenders"), ".");
  return [
    table("appenders", ["Appender", "State", "Queued", "Written", "Dropped", "Failed"], rows),
    html("footer", {}, "Dropped events found no room in the queue. Failed ones could not be written. Both are lost."),
  ];
}

/** @param {string} name @param {Appender} appender */
function row(name, { type, file, delivery, state, error, pending, written, dropped, failed }) {
  /** @param {number} [count] */
  const figure = (count) => (count === undefined ? "–" : number(count));
  return html(
    "tr",
    { "data-key": name },
    html(
      "td",
      { class: "what" },
      html("strong", {}, name, html("span", { class: "aside" }, ` ${type}, ${delivery}`)),
      file && html("span", { class: "logger", title: file }, file),
      error && html("span", { class: "error reason" }, error),
    ),
    html("td", {}, html("span", { class: `state ${state}` }, state)),
    figureCell("Queued", figure(pending)),
    figureCell("Written", figure(written)),
    figureCell("Dropped", figure(dropped), !!dropped),
    figureCell("Failed", figure(failed), !!failed),
  );
}
