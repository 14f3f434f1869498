// A message of the library names flags. These are the page's controls in their place.

import { choiceWords, labelOf, roleName } from "./wording.js";

/** A value as it is typed in a shell: in quotes, or up to a space or a mark of punctuation. */
const quoted = String.raw`'(?:[^']|'\\'')*'(?!\\)`;
const bare = String.raw`\S*?(?=[.,;:]?(?:\s|$))`;
const setting = String.raw`${quoted}|NAME|[^\s,;=]*=(?:${quoted}|${bare})`;
// In "--unused leaves it out" the flag has no value.
const names = String.raw`${quoted}|NAME,\.\.\.|(?!leaves )${bare}`;
const unquoted = (text) => text.replace(/^'(.*)'$/s, "$1").replaceAll("'\\''", "'");
/** "HEADER" and "NAME" only stand for a value. */
const isOpen = (text) => /^(HEADER|NAME(,\.{3})?)$/.test(text);

function columnWords(text) {
  const [, name, header] = text?.match(/^(?:[^=.]*\.)?([^=]*)=(.*)$/s) ?? [];
  if (!name) return "the menu above a column";
  const role = roleName(name);
  if (header === "") return `“not used” for the column of the ${role}`;
  if (isOpen(header)) return `“${role}” in the menu above a column`;
  const column = header.startsWith("#") ? `column ${header.slice(1)}` : `'${header}'`;
  return `“${role}” in the menu above ${column}`;
}

function unusedWords(text) {
  const choice = "“left out on purpose”";
  if (!text) return choice;
  const each = text.split(/,(?=\S)/).map((name) => `'${name}'`);
  return `${choice} in the menu of ${isOpen(text) ? "each" : each.join(", ")}`;
}

function sheetWords(text) {
  const [, table, sheet] = text?.match(/^([^=]*)=(.*)$/s) ?? [];
  if (!table) return "the list of files";
  return `“${labelOf(table)}” ${isOpen(sheet) ? "" : `for the sheet '${sheet}' `}in the list of files`;
}

/** "backup or capacitated" is "model “Customers turn to…” or “Sites have capacities”". */
function choicesWords(name, values) {
  const titled = (one) => (one === "or" ? one : `“${choiceWords(name, one)[0]}”`);
  return `${name}${values.replace(/[a-z-]+/g, titled)}`;
}

/** [pattern, replacement], for the flags that have no field of their own. */
function phrasesFor(declared) {
  const withValue = (flag, value, words) => [
    new RegExp(`--${flag}(?![\\w-])(?: (${value}))?`, "g"),
    (all, text) => words(text && unquoted(text)),
  ];
  const choiceOf = (name) =>
    `(?:${declared.find((option) => option.name === name).choices.join("|")})\\b`;
  const withChoices = (name) => {
    const one = choiceOf(name);
    return [
      new RegExp(`(?:this |([Tt]he) )?--${name}((?: ${one}(?:(?:,| or) ${one})*)?)`, "g"),
      (all, article = "the", values) => `${article} ${choicesWords(name, values)}`,
    ];
  };
  return [
    // The page chooses the hardening of today's sites itself.
    [/; see --hardened/g, ""],
    [/no --open-sources are given, so /g, ""],
    [/--open-sources/g, "the sources in use"],
    [/--open(?: and --hardened)?(?![\w-])|--hardened(?![\w-])/g, "“Open today”"],
    [/(?:--out or )?--json/g, "the download of the result files"],
    [/(--column \S*[^\s,.;]) (?=--column )/g, "$1 and "],
    withValue("column", setting, columnWords),
    withValue("sheet", setting, sheetWords),
    withValue("unused", names, unusedWords),
    [/withstand check lists/g, "the step Data shows"],
    // "the backup model" is then worded as its flag is.
    [new RegExp(`\\b([Tt]he) (${choiceOf("model")}) model\\b`, "g"), "$1 --model $2"],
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
