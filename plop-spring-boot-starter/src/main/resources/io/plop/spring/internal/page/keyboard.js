// @ts-check
// The shortcuts. All else is a link, a field or a button, which Tab and Enter reach.

import { byId } from "./dom.js";
import { setPaused, togglePause } from "./live.js";

/** @param {KeyboardEvent} event */
export function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const target = event.target;
  if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
    if (event.key !== "Escape") return;
    target.blur();
  } else if (event.key === "/") {
    byId("controls").querySelector("input")?.select();
    byId("controls").querySelector("input")?.focus();
  } else if (event.key === "p") {
    togglePause();
  } else if (event.key === "j" || event.key === "k") {
    moveFocus(event.key === "j" ? 1 : -1);
  } else if (/^[1-5]$/.test(event.key)) {
    byId("tabs").querySelectorAll("a")[Number(event.key) - 1].click();
  } else {
    return;
  }
  event.preventDefault();
}

/** @param {number} step */
function moveFocus(step) {
  const rows = [...document.querySelectorAll(".row")];
  const current = rows.findIndex((row) => row.contains(document.activeElement));
  const next = rows[Math.max(0, current + step)]?.querySelector("summary");
  if (!next) return;
  setPaused(true);
  next.focus();
}
