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

const plainFields = {
  reason: plainClause,
  broken_rules: (breaches) => breaches.map(plainClause),
  notes: (notes) => notes.map(inPlainWords),
  cautions: (cautions) => cautions.map(inPlainWords),
};

function withPlainFields(part) {
  const fields = Object.entries(plainFields).filter(([name]) => part?.[name]);
  const plain = fields.map(([name, say]) => [name, say(part[name])]);
  return part && { ...part, ...Object.fromEntries(plain) };
}

/** The data of a report, with every message in it made plain. */
export function plainReport(report) {
  const plainView = ({ solution, ...view }) => {
    const others = Object.entries(solution.comparison ?? {});
    const comparison = others.map(([name, other]) => [name, withPlainFields(other)]);
    const compared = solution.comparison && { comparison: Object.fromEntries(comparison) };
    return { ...view, solution: { ...withPlainFields(solution), ...compared } };
  };
  return {
    ...withPlainFields(report),
    account: withPlainFields(report.account),
    // Names in the place of ids would break its columns.
    summary: report.summary && withControls(report.summary, store.form.options),
    views: report.views?.map(plainView),
  };
}
