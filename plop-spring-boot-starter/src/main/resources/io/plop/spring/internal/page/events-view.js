// @ts-check
// The live tail of the events in memory.

import { get } from "./api.js";
import { levelChart } from "./chart.js";
import { html, patch } from "./dom.js";
import { eventRow } from "./event.js";
import { bytes, counted, time } from "./format.js";
import { attempt, poll, setPaused } from "./live.js";
import { choice, code, empty, link, textField } from "./parts.js";

/** @import { LogEvent } from "./event.js" */
/** @import { Query } from "./parts.js" */
/** @typedef {{events: number, bytes: number, maxBytes: number, oldest?: string}} Memory */
/** @typedef {{events: LogEvent[], cursor: number, more: boolean, run: string, memory: Memory}} Answer */

/** The most events that one call asks for, and that the tail keeps. A flood therefore costs no more than this. */
const PAGE = 200;

/** @type {import("./parts.js").View} */
export const eventsView = {
  controls: (query) => [
    textField(query, "q", "Search messages, traces and fields"),
    textField(query, "logger", "Logger or package"),
    choice(query, "level", "Level", [
      ["", "All levels"],
      ...["DEBUG", "INFO", "NOTICE", "WARN", "ERROR"].map((level) => [level, `${level} and up`]),
    ]),
    choice(query, "time", "Time", [
      ["", "All in memory"],
      ["5m", "Last 5 minutes"],
      ["15m", "Last 15 minutes"],
      ["1h", "Last hour"],
      ...(query.time?.includes("/") ? [[query.time, "One bar of the chart"]] : []),
    ]),
  ],

  show(content, query, signal) {
    const { q, level, logger } = query;
    // The time is a duration back from now, or two instants with a slash between them.
    const [since, until] = query.time?.split("/") ?? [];
    const filter = { q, level, logger, since, until };
    const chart = html("div", { class: "chart" });
    const list = html("div");
    /** @type {LogEvent[]} */
    let events = [];
    /** @type {Answer | undefined} */
    let latest;
    let hasOlder = false;

    /** @returns {Promise<{answer: Answer, continues: boolean}>} */
    async function loadNew() {
      const answer = await get("", { ...filter, after: latest?.cursor, limit: PAGE }, signal);
      if (!latest || answer.run === latest.run) return { answer, continues: !!latest && !answer.more };
      // The application has restarted, and counts from the beginning.
      return { answer: await get("", { ...filter, limit: PAGE }, signal), continues: false };
    }

    // If some were skipped, the earlier rows go, so the list never has a hidden gap.
    poll(1000, signal, loadNew, ({ answer, continues }) => {
      if (!latest) content.replaceChildren(chart, list);
      latest = answer;
      if (continues && !answer.events.length) return;
      const all = continues ? [...answer.events, ...events] : answer.events;
      hasOlder = (continues ? hasOlder : answer.more) || all.length > PAGE;
      events = all.slice(0, PAGE);
      draw(answer.memory);
    });
    poll(
      3000,
      signal,
      () => get("/chart", filter, signal),
      (histogram) => patch(chart, levelChart(histogram, query)),
    );

    function loadOlder() {
      setPaused(true);
      const before = events.at(-1)?.id;
      attempt(signal, async () => {
        /** @type {Answer} */
        const answer = await get("", { ...filter, before, limit: PAGE }, signal);
        if (events.at(-1)?.id !== before) return; // A second click has already added them.
        events = [...events, ...answer.events];
        hasOlder = answer.more;
        draw(answer.memory);
      });
    }

    /** @param {Memory} memory */
    function draw(memory) {
      if (!events.length) return patch(list, nothingFound(filter));
      patch(
        list,
        html(
          "div",
          { class: "rows" },
          events.map((event) => eventRow(event, { sought: q })),
        ),
        html(
          "footer",
          {},
          hasOlder && html("button", { onclick: loadOlder }, "Show older events"),
          `Memory has ${counted(memory.events, "event")} in ${bytes(memory.bytes)} of ${bytes(memory.maxBytes)}`,
          memory.oldest && `, and all since ${time(memory.oldest)}`,
          ". ",
          link({ view: "files", q }, "Search the files"),
          " for earlier ones.",
        ),
      );
    }
  },
};

/** @param {Query} filter */
function nothingFound(filter) {
  if (!Object.values(filter).some(Boolean)) {
    return empty(
      "No events yet",
      "They appear here as they are logged. ",
      code("logging.level.*"),
      " decides which are.",
    );
  }
  const files = link({ view: "files", q: filter.q }, "search the files");
  return empty("No event in memory matches", link({}, "Clear the filters"), ", or ", files, " for earlier events.");
}
