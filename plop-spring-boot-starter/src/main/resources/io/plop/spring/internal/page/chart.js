// @ts-check
// Draws counts over time as bars.

import { html, svg } from "./dom.js";
import { counted, duration, number, time } from "./format.js";
import { address, tone } from "./parts.js";

/** @typedef {{start: string, stepMillis: number, total: number, counts: Record<string, number[]>}} Histogram */

const HEIGHT = 60;
/** One error amid a flood must still show. */
const LEAST_HEIGHT = 2;
/** From the bottom up. */
const TONES = ["error", "warn", "info", "debug"];

/**
 * Stacks the levels. Each bar leads to its events.
 * @param {Histogram} histogram
 * @param {import("./parts.js").Query} query
 */
export function levelChart({ start, stepMillis, total, counts }, query) {
  const series = Object.entries(counts).sort(([a], [b]) => TONES.indexOf(tone(a)) - TONES.indexOf(tone(b)));
  if (!series.length) return undefined;
  const totals = series[0][1].map((_, step) => sum(series.map(([, each]) => each[step])));
  const peak = Math.max(1, ...totals);
  /** @param {number} step */
  const instant = (step) => new Date(Date.parse(start) + step * stepMillis).toISOString();

  const bars = totals.map((_, step) => {
    const present = series.filter(([, each]) => each[step] > 0);
    if (!present.length) return svg("g");
    let y = HEIGHT;
    const segments = present.map(([level, each]) => {
      const height = Math.max(LEAST_HEIGHT, (each[step] / peak) * (HEIGHT - 3 * LEAST_HEIGHT));
      y -= height;
      return svg("rect", { class: tone(level), x: step + 0.08, y, width: 0.84, height });
    });
    const figures = present.map(([level, each]) => `${number(each[step])} ${level}`);
    return svg(
      "a",
      { href: address({ ...query, time: `${instant(step)}/${instant(step + 1)}` }), tabindex: -1 },
      svg("title", {}, `${time(instant(step))}: ${figures.join(", ")}`),
      svg("rect", { class: "column", x: step, y: 0, width: 1, height: HEIGHT }),
      segments,
    );
  });
  const legend = series.map(([level, each]) =>
    html("span", { class: "legend" }, html("i", { class: tone(level) }), `${number(sum(each))} ${level}`),
  );
  const ticks = [0, totals.length / 2, totals.length].map((step) => html("span", {}, time(instant(step))));
  return html(
    "figure",
    {},
    html("figcaption", {}, legend, html("span", { class: "aside" }, `peak ${number(peak)} in ${duration(stepMillis)}`)),
    canvas(totals.length, `${counted(total, "event")} over time`, bars),
    html("div", { class: "axis" }, ticks),
  );
}

/** @param {number[]} counts one for each minute */
export function trend(counts) {
  const peak = Math.max(1, ...counts);
  const bars = counts.map((count, step) => {
    const height = Math.max(4 * LEAST_HEIGHT, (count / peak) * HEIGHT);
    return count > 0 && svg("rect", { x: step, y: HEIGHT - height, width: 0.9, height });
  });
  const label = `${number(sum(counts))} in the last ${counts.length} minutes`;
  return html("span", { class: "trend", title: label }, canvas(counts.length, label, bars));
}

/** @param {number} steps @param {string} label @param {import("./dom.js").Child} bars */
function canvas(steps, label, bars) {
  const size = { viewBox: `0 0 ${steps} ${HEIGHT}`, preserveAspectRatio: "none" };
  return svg("svg", { ...size, role: "img", "aria-label": label }, bars);
}

/** @param {number[]} counts */
function sum(counts) {
  return counts.reduce((total, count) => total + count, 0);
}
