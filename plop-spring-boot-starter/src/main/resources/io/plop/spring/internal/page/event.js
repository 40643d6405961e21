// @ts-check
// Shows one event: as a row, and opened to its fields and its stack trace.

import { html } from "./dom.js";
import { counted, preciseTime, simpleName } from "./format.js";
import { address, disclosure, levelLabel, link, marked, tone } from "./parts.js";

/** @typedef {{text: string, application?: boolean}} TraceLine */
/**
 * @typedef {object} LogEvent
 * @property {number} id
 * @property {string} time
 * @property {number} micros the time since 1970
 * @property {string} level
 * @property {string} logger
 * @property {string} thread
 * @property {string} message
 * @property {Record<string, string>} [mdc]
 * @property {Record<string, string>} [pairs]
 * @property {string[]} [markers]
 * @property {string} [exception]
 * @property {TraceLine[]} [trace]
 */

/** The MDC keys that tie the events of a request together. */
export const REQUEST_KEYS = ["requestId", "traceId"];

/** More than any window shows of a closed row. */
const LONGEST_LINE = 400;

/** @param {LogEvent} event @param {{sought?: string, open?: boolean}} options */
export function eventRow(event, { sought, open }) {
  const summary = [
    html("time", { datetime: event.time }, preciseTime(event.time)),
    levelLabel(event.level),
    html("span", { class: "logger", title: event.logger }, simpleName(event.logger)),
    html(
      "span",
      { class: "message" },
      marked(event.message.slice(0, LONGEST_LINE), sought),
      event.exception && html("span", { class: "exception" }, ` ${simpleName(event.exception)}`),
    ),
    requestLink(event, (id) => id.slice(-8)),
  ];
  const attributes = { class: `row event is-${tone(event.level)}`, "data-key": event.id, open };
  return disclosure(attributes, summary, () => eventBody(event, sought));
}

/** A link to the event's request, if it has one. @param {LogEvent} event @param {(id: string) => string} label */
export function requestLink({ mdc = {} }, label) {
  const key = REQUEST_KEYS.find((each) => mdc[each]);
  if (!key) return undefined;
  const attributes = { class: "request", href: address({ [key]: mdc[key] }), title: `Show ${key} ${mdc[key]}` };
  return html("a", attributes, label(mdc[key]));
}

/** @param {LogEvent} event @param {string} [sought] */
export function eventBody(event, sought) {
  /** @param {string} name @param {import("./dom.js").Child} value */
  const field = (name, value) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
  const fields = [
    field("time", event.time),
    field("logger", link({ logger: event.logger }, event.logger)),
    field("thread", event.thread),
    event.markers && field("markers", event.markers.join(", ")),
    Object.entries(event.mdc ?? {}).map(([key, value]) =>
      field(key, REQUEST_KEYS.includes(key) ? link({ [key]: value }, value) : marked(value, sought)),
    ),
    Object.entries(event.pairs ?? {}).map(([key, value]) => field(key, marked(value, sought))),
  ];
  return [
    html("pre", { class: "text" }, marked(event.message, sought)),
    event.trace && stackTrace(event.trace, sought),
    html("dl", {}, fields),
  ];
}

/** The application's frames stand out, and long runs of others are folded. @param {TraceLine[]} lines @param {string} [sought] */
function stackTrace(lines, sought) {
  /** @type {{kind: string, texts: string[]}[]} */
  const runs = [];
  for (const { text, application } of lines) {
    const kind = application ? "application" : /^\s+(at |\.\.\. )/.test(text) ? "library" : "thrown";
    if (runs.at(-1)?.kind !== kind) runs.push({ kind, texts: [] });
    runs.at(-1)?.texts.push(text);
  }
  const blocks = runs.map(({ kind, texts }) => {
    /** @param {string[]} some */
    const block = (some) => html("pre", { class: kind }, marked(some.join("\n"), sought));
    if (kind !== "library" || texts.length < 5) return block(texts);
    const folded = texts.slice(2);
    const open = !!sought && folded.join().toLowerCase().includes(sought.toLowerCase());
    const summary = html("summary", {}, counted(folded.length, "more frame"));
    return [block(texts.slice(0, 2)), html("details", { open }, summary, block(folded))];
  });
  return html("div", { class: "trace" }, blocks);
}
