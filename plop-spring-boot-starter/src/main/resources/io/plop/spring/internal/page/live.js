// @ts-check
// Keeps a view up to date unless it is paused, and reports the calls that fail.

import { Problem } from "./api.js";
import { byId, html, patch } from "./dom.js";

let paused = false;

/** @param {boolean} pause */
export function setPaused(pause) {
  paused = pause;
  byId("live").textContent = paused ? "Paused" : "Live";
  byId("live").title = paused ? "Resume (p)" : "Pause (p)";
  byId("live").classList.toggle("paused", paused);
}

export function togglePause() {
  setPaused(!paused);
}

/**
 * Loads and shows now, and then again after each interval. A slow answer delays the next call, so calls never pile up.
 * @template T
 * @param {number} millis
 * @param {AbortSignal} signal ends it
 * @param {() => Promise<T>} load
 * @param {(answer: T) => void} show
 */
export async function poll(millis, signal, load, show) {
  let shown = false;
  let failed = false;
  const isWanted = () => !signal.aborted && !(shown && (paused || document.hidden));
  while (!signal.aborted) {
    try {
      const answer = isWanted() ? await load() : undefined;
      if (answer !== undefined && isWanted()) {
        show(answer);
        if (failed) clearProblem();
        shown = true;
        failed = false;
      }
    } catch (error) {
      failed = true;
      if (!signal.aborted) report(error);
    }
    await new Promise((resume) => setTimeout(resume, millis));
  }
}

/**
 * Does something once, and reports its failure.
 * @param {AbortSignal} signal
 * @param {() => Promise<unknown>} action
 */
export async function attempt(signal, action) {
  clearProblem();
  try {
    await action();
  } catch (error) {
    if (!signal.aborted) report(error);
  }
}

export function clearProblem() {
  patch(byId("problem"));
}

/** @param {unknown} error */
function report(error) {
  if (!(error instanceof Problem)) console.error(error);
  const message = error instanceof Problem ? error.message : `The page failed: ${error}`;
  patch(byId("problem"), html("p", {}, message, html("button", { onclick: () => location.reload() }, "Reload")));
  byId("content").querySelector(".loading")?.remove();
}
