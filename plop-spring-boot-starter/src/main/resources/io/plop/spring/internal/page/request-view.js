// @ts-check
// One request, from its first line to its last.

import { get } from "./api.js";
import { html, patch } from "./dom.js";
import { eventRow, REQUEST_KEYS } from "./event.js";
import { counted, duration } from "./format.js";
import { attempt } from "./live.js";
import { code, empty, link } from "./parts.js";

/** @import { LogEvent } from "./event.js" */

/** @type {import("./parts.js").View} */
export const requestView = {
  onDemand: true,

  show: (content, query, signal) =>
    attempt(signal, async () => {
      const key = REQUEST_KEYS.find((each) => query[each]) ?? "";
      const id = query[key] ?? "";
      /** @type {{events: LogEvent[], more: boolean}} */
      const answer = await get("", { q: `${key}=${id}`, limit: 1000 }, signal);
      // The search also finds longer ids, and DEBUG lines that were held back arrive after later ones.
      const events = answer.events
        .filter((event) => event.mdc?.[key] === id)
        .sort((a, b) => a.micros - b.micros || a.id - b.id);
      const files = link({ view: "files", q: id }, "Search the files");
      if (!events.length) return patch(content, empty("This request is no longer in memory", files, " for its id."));

      const failure = events.find((event) => event.trace);
      const millis = Date.parse(events[events.length - 1].time) - Date.parse(events[0].time);
      patch(
        content,
        html(
          "div",
          { class: "heading" },
          html("h2", {}, key === "traceId" ? "Trace " : "Request ", code(id)),
          html("span", { class: "aside" }, `${counted(events.length, "event")} in ${duration(millis)}, oldest first`),
        ),
        answer.more &&
          html(
            "p",
            { class: "notice" },
            html("span", {}, "Only its latest events are shown. ", files, " for the others."),
          ),
        html(
          "div",
          { class: "rows single" },
          events.map((event) => eventRow(event, { open: event === failure })),
        ),
        !events.some((event) => event.level === "DEBUG") &&
          html(
            "footer",
            {},
            "A failed request also has the DEBUG lines of the application, or of ",
            code("plop.debug-on-error.loggers"),
            ".",
          ),
      );
    }),
};
