// @ts-check
// The search in the log files and their archives.

import { get } from "./api.js";
import { html, patch } from "./dom.js";
import { bytes, counted } from "./format.js";
import { attempt } from "./live.js";
import { code, disclosure, empty, marked, textField } from "./parts.js";

/** @typedef {{appender: string, file: string, text: string, cut?: boolean}} FileRecord */
/**
 * @typedef {object} Answer
 * @property {FileRecord[]} records
 * @property {number} files
 * @property {number} searchedBytes
 * @property {"limit" | "time" | "size"} [stopped]
 * @property {string} [next]
 * @property {string[]} [problems]
 */

const STOPS = {
  limit: "There may be more records.",
  time: "The search stopped at its limit of time.",
  size: "The search stopped at its limit of size.",
};

/** @type {import("./parts.js").View} */
export const filesView = {
  onDemand: true,

  controls: (query) => [
    textField(query, "q", "Text to find in the files and their archives"),
    html("button", { type: "submit" }, "Search"),
  ],

  show(content, { q }, signal) {
    /** @type {FileRecord[]} */
    const records = [];
    /** @type {string[]} */
    const problems = [];
    let searchedBytes = 0;

    /** @param {string} [from] */
    const search = (from) =>
      attempt(signal, async () => {
        /** @type {Answer} */
        const answer = await get("/files", { q, from }, signal);
        records.push(...answer.records);
        problems.push(...(answer.problems ?? []));
        searchedBytes += answer.searchedBytes;
        patch(content, answer.files ? results(answer) : noFiles());
      });

    /** @param {Answer} answer */
    function results({ files, stopped, next }) {
      if (!records.length && !stopped && !problems.length) {
        return q
          ? empty("No record has this text", `${counted(files, "file")} had no match. Try a shorter text.`)
          : empty("The files are empty", "Search again when something has been logged.");
      }
      /** @param {Event} event */
      async function onclick(event) {
        const button = /** @type {HTMLButtonElement} */ (event.currentTarget);
        button.disabled = true;
        await search(next);
        button.disabled = false;
      }
      const rows = records.map((record, index) => [
        record.file !== records[index - 1]?.file && html("h3", {}, record.file),
        row(record, q),
      ]);
      return [
        html(
          "div",
          { class: "heading" },
          html("h2", {}, `${counted(records.length, "record")}, newest first`),
          html("span", { class: "aside" }, `${bytes(searchedBytes)} searched, of ${counted(files, "file")}`),
        ),
        html(
          "div",
          {},
          problems.map((problem) => html("p", { class: "notice" }, problem)),
        ),
        html("div", { class: "rows" }, rows),
        html("footer", {}, stopped ? [html("button", { onclick }, "Search on"), STOPS[stopped]] : "All was searched."),
      ];
    }

    search();
  },
};

/** @param {FileRecord} record @param {string} [sought] */
function row({ text, cut }, sought) {
  const lines = text.trimEnd().split("\n");
  // A match in the stack trace shows too, so that it is plain why the record was found.
  const match = lines.findIndex((line) => line.toLowerCase().includes(sought?.toLowerCase() ?? ""));
  /** @param {string} line */
  const shown = (line) => html("span", { class: "message" }, marked(line.slice(0, 1000), sought));
  const summary = [
    html("span", { class: "lines" }, shown(lines[0]), match > 0 && shown(`… ${lines[match].trimStart()}`)),
    lines.length > 1 && html("span", { class: "aside" }, `+${counted(lines.length - 1, "line")}`),
  ];
  return disclosure({ class: "row record" }, summary, () => [
    html("pre", { class: "text" }, marked(text, sought)),
    cut && html("p", { class: "aside" }, "The record is longer. The file has the rest."),
  ]);
}

function noFiles() {
  return empty("This application writes no log file", "Set ", code("logging.file.name"), " to have one to search.");
}
