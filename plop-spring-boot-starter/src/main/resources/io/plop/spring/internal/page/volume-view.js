// @ts-check
// The statements and loggers that write the most, with buttons that set a level for a while.

import { canSetLevels, endLevel, get, setLevel } from "./api.js";
import { html, patch } from "./dom.js";
import { bytes, counted, number, time } from "./format.js";
import { attempt, poll } from "./live.js";
import { choice, code, empty, figureCell, levelLabel, link, table } from "./parts.js";

/** @typedef {{logger: string, level?: string, template?: string, events: number, bytes: number}} Source */
/** @typedef {{since: string, events: number, bytes: number, statements: Source[], loggers: Source[]}} Volume */
/** @typedef {{logger: string, level: string, until: string, key?: string, value?: string}} TemporaryLevel */

/** @type {import("./parts.js").View} */
export const volumeView = {
  controls: (query) => [
    choice(query, "by", "Grouping", [
      ["", "By statement"],
      ["logger", "By logger"],
    ]),
    choice(query, "minutes", "Time", [
      ["", "Since the start"],
      ["1", "Last minute"],
      ["5", "Last 5 minutes"],
      ["15", "Last 15 minutes"],
    ]),
    choice(query, "set", "The level that the buttons set", [
      ["DEBUG", "Buttons set DEBUG"],
      ["INFO", "Buttons set INFO"],
      ["", "Buttons set WARN"],
      ["ERROR", "Buttons set ERROR"],
      ["OFF", "Buttons set OFF"],
    ]),
  ],

  show(content, query, signal) {
    const level = query.set ?? "WARN";
    /** @type {boolean | undefined} */
    let writable;

    /** @returns {Promise<{volume: Volume, levels: TemporaryLevel[]}>} */
    async function load() {
      writable ??= await canSetLevels(signal);
      const volume = await get("/volume", { minutes: query.minutes }, signal);
      return { volume, levels: (await get("/state", {}, signal)).temporaryLevels };
    }

    /** @param {string} label @param {() => Promise<void>} change */
    function button(label, change) {
      const onclick = () => attempt(signal, () => change().then(load).then(draw));
      return writable && html("button", { onclick }, label);
    }

    /** @param {{volume: Volume, levels: TemporaryLevel[]}} answer */
    function draw({ volume, levels }) {
      const byLogger = query.by === "logger";
      const rows = (byLogger ? volume.loggers : volume.statements).map((source) => {
        const set = levels.find((each) => each.logger === source.logger && each.level === level && !each.key);
        const action = set
          ? html("span", { class: "aside" }, `${set.level} until ${time(set.until)}`)
          : // Servers refuse an encoded slash in a path, which the name of Tomcat's logger for errors has.
            !source.logger.includes("/") && button(`${level} for 15 min`, () => setLevel(source.logger, level));
        return row(source, volume, action);
      });
      const notices = levels.map((each) =>
        notice(
          each,
          button("End now", () => endLevel(each.logger)),
        ),
      );
      const totals = `${counted(volume.events, "event")} and ${bytes(volume.bytes)} since ${time(volume.since)}`;
      patch(
        content,
        html("div", {}, notices),
        rows.length
          ? [
              html("div", { class: "heading" }, html("h2", {}, totals)),
              table("volume", [byLogger ? "Logger" : "Statement", "Share of bytes", "Bytes", "Events", ""], rows),
            ]
          : empty("Nothing was logged in this time", "Choose a longer one, or wait for the next event."),
        !writable &&
          html("footer", {}, "To set levels here, expose the ", code("plop"), " endpoint with write access."),
      );
    }

    poll(3000, signal, load, draw);
  },
};

/** @param {Source} source @param {Volume} volume @param {import("./dom.js").Child} action */
function row({ logger, level, template, events, bytes: size }, volume, action) {
  const share = volume.bytes ? size / volume.bytes : 0;
  const percent = share < 0.001 ? "<0.1%" : `${(share * 100).toFixed(1)}%`;
  return html(
    "tr",
    { "data-key": JSON.stringify([logger, level, template]) },
    html(
      "td",
      { class: "what" },
      level && html("span", { class: "message", title: template }, levelLabel(level), " ", template),
      html("span", { class: "logger" }, link({ logger }, logger)),
    ),
    html(
      "td",
      { class: "share" },
      html("progress", { value: share, "aria-hidden": "true" }),
      html("span", {}, percent),
    ),
    figureCell("Bytes", bytes(size)),
    figureCell("Events", number(events)),
    html("td", { class: "action" }, action),
  );
}

/** @param {TemporaryLevel} temporary @param {import("./dom.js").Child} endButton */
function notice({ logger, level, until, key, value }, endButton) {
  const text = [code(logger), ` is at ${level}`, key && ` for ${key}=${value}`, ` until ${time(until)}.`];
  return html("p", { class: "notice" }, html("span", {}, text), endButton);
}
