// A variant keeps only its figures, so its files are read again while it is compared.

import { optionNamed } from "./question.js";
import { get } from "./server.js";
import { isSame, notify, store } from "./store.js";

/** Those of two pairs, so that a look at another and back needs no reading. */
const mostKept = 4;
const inputs = new Map();

const filesOf = ({ options }) =>
  options.filter(([name]) => ["places", "sheet"].includes(name) || optionNamed(name)?.file).sort();

/**
 * {input, places}, as the store has them for the plan. Until they have come, the plan's own stand
 * in if it has the same files; else null.
 */
export function inputOfVariant({ name, question, answer }) {
  const key = JSON.stringify([question, answer]);
  const kept = inputs.get(key) ?? { read: null };
  const isNew = !inputs.delete(key);
  inputs.set(key, kept);
  if (inputs.size > mostKept) inputs.delete(inputs.keys().next().value);
  if (isNew) {
    get("variant-input", { name })
      .catch(() => ({}))
      .then((read) => {
        kept.read = read;
        notify();
      });
  }
  return kept.read ?? (isSame(filesOf(question), filesOf(store.question)) ? store : null);
}
