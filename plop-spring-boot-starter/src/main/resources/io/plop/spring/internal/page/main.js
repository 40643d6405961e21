// @ts-check
// Shows the view that the address names. The address has all of the page's state, so it can be shared and reloaded.

import { applicationName } from "./api.js";
import { appendersView } from "./appenders-view.js";
import { byId, html, patch } from "./dom.js";
import { errorsView } from "./errors-view.js";
import { REQUEST_KEYS } from "./event.js";
import { eventsView } from "./events-view.js";
import { filesView } from "./files-view.js";
import { onKey } from "./keyboard.js";
import { clearProblem, setPaused, togglePause } from "./live.js";
import { address } from "./parts.js";
import { requestView } from "./request-view.js";
import { volumeView } from "./volume-view.js";

/** The name is the address's `view`. */
const TABS = [
  { name: undefined, title: "Events", view: eventsView },
  { name: "errors", title: "Errors", view: errorsView },
  { name: "volume", title: "Volume", view: volumeView },
  { name: "files", title: "Files", view: filesView },
  { name: "appenders", title: "Appenders", view: appendersView },
];
const TYPING_MILLIS = 200;

const controls = /** @type {HTMLFormElement} */ (byId("controls"));
let running = new AbortController();
let typing = 0;

function current() {
  const query = Object.fromEntries([...new URLSearchParams(location.search)].filter(([, value]) => value));
  const tab = TABS.find(({ name }) => name === query.view) ?? TABS[0];
  return { query, tab, view: REQUEST_KEYS.some((key) => query[key]) ? requestView : tab.view };
}

function showPage() {
  const { query, tab, view } = current();
  const links = TABS.map((each) =>
    html("a", { href: address({ view: each.name }), "aria-current": each === tab && "page" }, each.title),
  );
  patch(byId("tabs"), links);
  controls.replaceChildren();
  patch(controls, view.controls?.(query));
  byId("live").hidden = !!view.onDemand;
  showContent();
}

function showContent() {
  const { query, view } = current();
  clearTimeout(typing);
  running.abort();
  running = new AbortController();
  clearProblem();
  setPaused(false);
  // Each run draws into an element of its own, so a late answer cannot show in the next view.
  const content = html("div", {}, html("p", { class: "loading", role: "status" }, "Loading…"));
  byId("content").replaceChildren(content);
  view.show(content, query, running.signal);
}

function applyControls() {
  const fields = /** @type {Record<string, string>} */ (Object.fromEntries(new FormData(controls)));
  history.replaceState(null, "", address({ view: current().tab.name, ...fields }));
  showContent();
}

/** @param {MouseEvent} event */
function onClick(event) {
  const target = /** @type {Element} */ (event.target);
  const href = target.closest("a")?.getAttribute("href");
  if (href && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    history.pushState(null, "", href);
    showPage();
  } else if (target.closest(".row")) {
    setPaused(true); // A row must not move away while it is read.
  }
}

controls.addEventListener("submit", (event) => {
  event.preventDefault();
  applyControls();
});
controls.addEventListener("input", () => {
  clearTimeout(typing);
  if (!current().view.onDemand) typing = setTimeout(applyControls, TYPING_MILLIS);
});
byId("live").addEventListener("click", togglePause);
document.addEventListener("click", onClick);
document.addEventListener("keydown", onKey);
window.addEventListener("popstate", showPage);
showPage();

// If this call fails, so does the view's, which reports it.
const application = await applicationName().catch(() => null);
if (application) {
  patch(byId("application"), application);
  document.title = `${application} logs`;
}
