// @ts-check
// Writes numbers, times and names for reading. Times are in the browser's zone.

/** @param {number} count */
export function number(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} noun in the singular */
export function counted(count, noun) {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} count */
export function bytes(count) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(count, 1)) / 10));
  return `${(count / 1024 ** power).toFixed(power ? 1 : 0)} ${["B", "KB", "MB", "GB", "TB"][power]}`;
}

const CLOCK = new Intl.DateTimeFormat("en", { timeStyle: "medium", hourCycle: "h23" });
const DAY = new Intl.DateTimeFormat("en", { month: "short", day: "numeric" });

/** The time of day, with the day unless that is today. @param {string | number} instant */
export function time(instant) {
  const date = new Date(instant);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? CLOCK.format(date) : `${DAY.format(date)} ${CLOCK.format(date)}`;
}

/** @param {string} instant */
export function preciseTime(instant) {
  return `${time(instant)}.${String(new Date(instant).getMilliseconds()).padStart(3, "0")}`;
}

/** @param {number} millis */
export function duration(millis) {
  if (millis < 1000) return `${millis} ms`;
  if (millis < 120_000) return `${+(millis / 1000).toFixed(1)} s`;
  if (millis < 7_200_000) return `${Math.round(millis / 60_000)} min`;
  return `${Math.round(millis / 3_600_000)} h`;
}

/** @param {string} name of a logger or a class */
export function simpleName(name) {
  return name.slice(name.lastIndexOf(".") + 1) || name;
}
