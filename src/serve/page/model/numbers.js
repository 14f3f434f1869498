// Typed numbers. The server reads them as it reads a cell, and the question holds them plain.

import { get } from "./server.js";
import { inTurn, store } from "./store.js";

/** Too small for thousands, so a separator in them is the decimal mark. */
const small = ["failure-prob", "availability", "correlation", "gap", "lat", "lon"];

/** Both readings of "50.000". No option takes that, so there is no plan until the user chooses. */
export const undecided = /(-?[\d.]+) or (-?[\d.]+)/;

async function plainNumber(text, name) {
  if (/^\d*$/.test(text)) return text;
  const readings = await get("number", { text });
  const { point, comma } = readings;
  if (!point || !comma || point === comma) return point ?? comma ?? text;
  if (small.includes(name.replaceAll("_", "-"))) return text.includes(".") ? point : comma;
  return readings[store.input?.decimal_mark] ?? `${point} or ${comma}`;
}

/**
 * Calls `take` with the value for the question: "0.025" for "2,5%". A blank stays blank, and what
 * is no number stays as it is, to be refused. `name` is the option's or the column's.
 */
export function readNumber(text, name, take) {
  return inTurn(async () => void take(await plainNumber(text.trim(), name)));
}

/** A value of the question for a field, so that it is read the same if it is typed again. */
export function asTyped(value = "") {
  const isDecimal = /^-?\d*\.\d+(e[-+]?\d+)?$/.test(value);
  return isDecimal && store.input?.decimal_mark === "comma" ? value.replace(".", ",") : value;
}
