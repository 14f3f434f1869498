// A message of the library names flags. These are the page's controls in their place.

import { choiceWords, labelOf, roleName } from "./wording.js";

/** A value as a message gives it: in quotes, or up to the next space or mark of punctuation. */
const value = String.raw`'[^']*'|[^\s,;]*?(?=[.,;:]?(?:\s|$))`;
const setting = String.raw`'[^']*'|NAME|[^\s,;=]*=(?:${value})`;
const unquoted = (text) => text.replace(/^'(.*)'$/s, "$1");
/** "HEADER" and "NAME" only stand for a value. */
const isOpen = (text) => /^(HEADER|NAME)$/.test(text);

function columnWords(text) {
  const [, name, header] = text?.match(/^(?:[^=.]*\.)?([^=]*)=(.*)$/s) ?? [];
  if (!name) return "the menu above a column";
  const role = roleName(name);
  if (header === "") return `“not used” for the column of the ${role}`;
  if (isOpen(header)) return `“${role}” in the menu above a column`;
  return `“${role}” in the menu above column ${header.replace(/^#/, "")}`;
}

function sheetWords(text) {
  const [, table, sheet] = text?.match(/^([^=]*)=(.*)$/s) ?? [];
  if (!table) return "the list of files";
  return `“${labelOf(table)}” ${isOpen(sheet) ? "" : `for the sheet '${sheet}' `}in the list of files`;
}

/** "backup or capacitated" is "the model “Customers turn to…” or “Sites have capacities”". */
function choicesWords(name, values) {
  const titled = (one) => (one === "or" ? one : `“${choiceWords(name, one)[0]}”`);
  return `the ${name}${values.replace(/[a-z-]+/g, titled)}`;
}

/** [pattern, replacement], for the flags that have no field of their own. */
function phrasesFor(declared) {
  const withValue = (flag, words) => [
    new RegExp(`--${flag}(?![\\w-])(?: (${setting}))?`, "g"),
    (all, text) => words(text && unquoted(text)),
  ];
  const withChoices = (name) => {
    const one = `(?:${declared.find((option) => option.name === name).choices.join("|")})\\b`;
    return [
      new RegExp(`(?:this |the )?--${name}((?: ${one}(?:(?:,| or) ${one})*)?)`, "g"),
      (all, values) => choicesWords(name, values),
    ];
  };
  return [
    // The page chooses the hardening of today's sites itself.
    [/; see --hardened/g, ""],
    [/--open(?: and --hardened)?(?![\w-])|--hardened(?![\w-])/g, "“Open today”"],
    [/(?:--out or )?--json/g, "the download of the result files"],
    [/(?<=\S) (?=--column )(?<=--column \S+ )/g, " and "],
    withValue("column", columnWords),
    withValue("sheet", sheetWords),
    withChoices("model"),
    withChoices("goal"),
  ];
}

/** `declared` are the options of the form. */
export function withControls(message, declared) {
  const phrased = phrasesFor(declared).reduce((text, pair) => text.replace(...pair), message);
  return phrased.replace(/(?<![\w-])--([a-z][a-z-]*)(?: [A-Z]+(?![\w=]))?/g, (all, name) =>
    declared.some((option) => option.name === name) ? `“${labelOf(name)}”` : all,
  );
}
