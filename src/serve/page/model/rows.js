// The first rows of each table. They take a second reading, so they are fetched only when shown.

import { get } from "./server.js";
import { isFresh, notify, store } from "./store.js";

let loaded = null;
let asked = null;

async function load(input) {
  asked = input;
  const rows = await get("rows", { run: input.run }).catch(() => ({}));
  if (asked !== input) return;
  loaded = { input, rows };
  notify();
}

/** {input, rows}, of an earlier input until those of this one have come; or null. */
export function firstRows() {
  if (!store.input) loaded = asked = null;
  else if (asked !== store.input && isFresh(store.input)) load(store.input);
  return loaded;
}
