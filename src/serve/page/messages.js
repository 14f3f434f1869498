// The library's errors and notes as the page says them: with names for ids, and controls for flags.

import { capitalized } from "../../report/page/format.js";
import { withControls } from "./flag_words.js";
import { mentionsIn } from "./model/mentions.js";
import { store } from "./model/store.js";

function withNames(message) {
  const mentions = mentionsIn(message, store.places);
  const separator = mentions.some(({ place }) => place.name.includes(",")) ? "; " : ", ";
  let [text, from] = ["", 0];
  for (const { start, end, place } of mentions) {
    const between = message.slice(from, start);
    text += between === ", " ? separator : between;
    text += message[start] === "'" ? `'${place.name}'` : place.name;
    from = end;
  }
  return text + message.slice(from);
}

/** For the middle of a sentence. */
export const plainClause = (message) => withControls(withNames(message), store.form.options);

export function inPlainWords(message) {
  const plain = plainClause(message);
  // The name of a file keeps its case.
  return /^[a-z']+ /.test(plain) ? capitalized(plain) : plain;
}

export const plainSentence = (message) => inPlainWords(message).replace(/\.?$/, ".");

const each = (say) => (items) => items.map(say);

/** The fields of a report's data that hold messages, or lead to some. */
const plainFields = {
  reason: plainClause,
  meaning: plainClause,
  broken_rules: each(plainClause),
  notes: each(inPlainWords),
  cautions: each(inPlainWords),
  // Names in the place of ids would break its columns.
  summary: (text) => withControls(text, store.form.options),
  account: plainReport,
  tables: each(plainReport),
  defaults: each(plainReport),
  views: each(plainReport),
  solution: plainReport,
  today: plainReport,
  comparison: (designs) =>
    Object.fromEntries(Object.entries(designs).map(([name, one]) => [name, plainReport(one)])),
};

/** The data of a report, or a part of them, with every message made plain. */
export function plainReport(data) {
  const fields = Object.entries(plainFields).filter(([name]) => data[name]);
  return { ...data, ...Object.fromEntries(fields.map(([name, say]) => [name, say(data[name])])) };
}
