// @ts-check
// Calls the application. Addresses are relative to the page, so they hold under any base path, port or proxy.

/** A call that failed. Its message says what to do. */
export class Problem extends Error {}

const ENDPOINT = location.pathname.replace(/\/view$/, "");

/**
 * @param {string} part of the endpoint, such as `/errors`
 * @param {Record<string, string | number | undefined>} parameters
 * @param {AbortSignal} [signal]
 */
export async function get(part, parameters, signal) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return (await accepted(await send(`${ENDPOINT}${part}?${query}`, { signal }))).json();
}

export async function applicationName() {
  return (await settings()).get("application");
}

/** @param {AbortSignal} signal */
export async function canSetLevels(signal) {
  return (await settings(signal)).has("plop");
}

/** @param {string} logger @param {string} level */
export function setLevel(logger, level) {
  return write("POST", logger, JSON.stringify({ level, duration: "15m" }));
}

/** @param {string} logger */
export function endLevel(logger) {
  return write("DELETE", logger);
}

/** @param {string} method @param {string} logger @param {string} [body] */
async function write(method, logger, body) {
  // A CSRF token changes with each login, so it is fetched anew.
  const { plop, csrfHeader, csrfToken } = Object.fromEntries(await settings());
  /** @param {string} token */
  const attempt = (token) =>
    send(`${plop}/${encodeURIComponent(logger)}`, {
      method,
      body,
      headers: { "Content-Type": "application/json", ...(csrfHeader && { [csrfHeader]: token }) },
    });
  const response = await attempt(csrfToken);
  // Spring Security's setup for single-page applications takes only the cookie's form of the token.
  const cookie = document.cookie.match(/(?:^|; )XSRF-TOKEN=([^;]+)/);
  await accepted(!response.ok && cookie ? await attempt(cookie[1]) : response);
}

/** @param {AbortSignal} [signal] */
async function settings(signal) {
  return new URLSearchParams(await (await accepted(await send("view/settings", { signal }))).text());
}

/** @param {string} address @param {RequestInit} options */
async function send(address, options) {
  // X-Requested-With keeps Spring Security from returning to this address after a login.
  const headers = { Accept: "application/json", "X-Requested-With": "XMLHttpRequest", ...options.headers };
  // The page's own address may have a user and a password, which fetch refuses.
  const url = new URL(address, location.origin + location.pathname);
  try {
    return await fetch(url, { ...options, headers, redirect: "manual", cache: "no-store" });
  } catch {
    throw new Problem("The application does not answer. Check that it runs, and that you can still reach it.");
  }
}

/** @param {Response} response */
async function accepted(response) {
  if (response.ok) return response;
  if (response.type === "opaqueredirect" || response.status === 401) {
    throw new Problem("You are signed out. Reload the page to sign in again.");
  }
  if (response.status === 403) {
    throw new Problem("Your account may not do this. Sign in with one that has access to the endpoint.");
  }
  if (response.status === 404) {
    throw new Problem("The endpoint is gone. Check plop.logs.enabled and management.endpoints.web.exposure.include.");
  }
  const { error } = await response.json().catch(() => ({}));
  const isExplained = error && response.status < 500;
  throw new Problem(isExplained ? error : `The application answered ${response.status}. Its own log may say why.`);
}
