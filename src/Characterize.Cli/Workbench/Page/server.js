// The calls of api.d.ts.

/** The server answered, and said no. */
export class Refused extends Error {}

/**
 * @param {string} address
 * @param {RequestInit} [request]
 */
async function send(address, request) {
  const response = await fetch(address, request);
  if (response.ok) return response;

  /** @type {Refusal} */
  const refusal = await response.json().catch(() => ({ error: `The request failed (status ${response.status}).` }));
  throw new Refused(refusal.error);
}

/**
 * @param {string} path
 * @param {Record<string, string | number | undefined>} query
 */
function addressOf(path, query) {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) parameters.set(name, String(value));
  }
  return `${path}?${parameters}`;
}

/**
 * @param {string} path
 * @param {Record<string, string | number | undefined>} query
 */
async function get(path, query) {
  return (await send(addressOf(path, query))).json();
}

/**
 * @param {string} path
 * @param {object} body
 */
async function post(path, body) {
  const headers = { "Content-Type": "application/json" };
  return (await send(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** @type {(after: number) => Promise<State>} */
export const stateAfter = (after) => get("state", { after });

/** @type {(name: string) => Promise<ShotView>} */
export const shotView = (name) => get("shot", { name });

/** @type {(path?: string) => Promise<FolderList>} */
export const listFolder = (path) => get("folders", { path });

/** @type {(change: Change) => Promise<Saved>} */
export const saveChoices = (change) => post("choices", change);

/** @type {(task: "write" | "install", order: Order) => Promise<Outcome>} */
export const placeOrder = (task, order) => post(task, order);

/** @type {(path: string) => Promise<Saved>} */
export const openFolder = (path) => post("open", { path });

/** @type {() => Promise<Saved>} */
export const simulate = () => post("simulate", {});

/** @type {(file: File) => Promise<Copied>} */
export const copyFile = async (file) =>
  (await send(addressOf("file", { name: file.name }), { method: "POST", body: file })).json();

/**
 * @param {Tile} tile
 * @param {{ side: number, area?: Box, result?: number }} wanted
 */
export function pictureAddress(tile, { side, area, result }) {
  return addressOf("picture", { name: tile.name, stamp: tile.stamp, side, area: area?.join(), result });
}

/** @type {(address: string, signal: AbortSignal) => Promise<Blob>} */
export const picture = async (address, signal) => (await send(address, { signal })).blob();
