/** The http(s) URL that `address` names, or null. In a browser, a path is taken from the worker. */
export function resolveAddress(address: string): URL | null {
  const base = /^\.{0,2}\//.test(address) ? globalThis.location?.href : undefined;
  try {
    // A worker that was started from a Blob has its page's origin behind "blob:".
    const url = new URL(address, base?.replace(/^blob:/, ""));
    return url.protocol === "http:" || url.protocol === "https:" ? url : null;
  } catch {
    return null;
  }
}
