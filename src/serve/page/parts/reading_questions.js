// What the page asks about a file that cannot be read as it is. See questions.js for their form.

import {
  columnSetting,
  kindOf,
  tableOf,
  valuesOf,
  without,
  withValues,
} from "../model/question.js";
import { store } from "../model/store.js";
import { tablesInUse, withLeftOut, withoutTable, withSheetLeftOut } from "../model/tables.js";
import { labelOf, roleName } from "../wording.js";

/** An edit that gives one table a setting such as its header row. */
const setting = (name, table, value) => (asked) => {
  const others = valuesOf(name, asked).filter((text) => tableOf([name, text]) !== table);
  return withValues(asked, { [name]: [...others, `${table}=${value}`] });
};

const header = (source, row, table) => ({
  title: `Does row ${row} of ${source} name the columns?`,
  text: "It looks like the rows below it. If it is data, you then give each column its role in the menu above it.",
  answers: [
    ["No, it is data", setting("header-row", table, 0)],
    ["Yes, it is the header", setting("header-row", table, row)],
  ],
});

const decimalMark = (place, cell, withPoint, withComma, table) => ({
  title: `Is ${cell} to be read as ${withPoint} or as ${withComma}?`,
  text: `Nothing in the table tells its decimal mark. That number is in ${place}.`,
  answers: [
    [withPoint, setting("decimal", table, "point")],
    [withComma, setting("decimal", table, "comma")],
  ],
});

function goneColumn(given) {
  const { table, role, header: name } = columnSetting(given);
  const isIt = ([option, value]) =>
    option === "column" && columnSetting(value).role === role && tableOf([option, value]) === table;
  return {
    title: `Where is the column '${name}'?`,
    text: `You chose it for the ${roleName(role)}, but it is not there now, or the model has no use for it.`,
    roles: [role],
    answers: [["Forget that choice", (asked) => without(asked, isIt)]],
    inData: true,
  };
}

function goneSheet(name, sheet) {
  const { table } = tablesInUse().find((one) => one.file === name && one.sheet === sheet) ?? {};
  const forget = (asked) =>
    table === "places"
      ? without(asked, (pair) => pair[0] === "sheet" && tableOf(pair) === table)
      : withoutTable(asked, table);
  return (
    table && {
      title: `Where is the sheet '${sheet}'?`,
      text: `You chose it as “${labelOf(kindOf(table))}”, but ${name} has no such sheet now. Choose another in the list of files.`,
      answers: [["Forget that choice", forget]],
      inData: true,
    }
  );
}

function goneUnused(shown) {
  const name = valuesOf("unused").find((text) => text.startsWith(shown.replace(/(…|\.{3})$/, "")));
  return {
    title: `Where is '${name}'?`,
    text: "You left it out on purpose, but no table or workbook has it now.",
    answers: [["Forget that choice", (asked) => withLeftOut(asked, name, false)]],
  };
}

const emptySheet = (file, sheet) => ({
  title: `Do you need the sheet '${sheet}'?`,
  text: `It has no rows. Fill it in and drop ${file} here again, or go on without it.`,
  answers: [["Leave out the sheet", (asked) => withSheetLeftOut(asked, file, sheet)]],
});

/** Each pattern finds a message of the library, and gives its parts to the question. */
const byMessage = [
  [/^(.*): row (\d+) may be data and no header.* ([a-z-]+\d*)=0\b/, header],
  [
    /^(.*): '(.*)' is (\S+) with a decimal point, and (\S+) with .* ([a-z-]+\d*)=comma/,
    decimalMark,
  ],
  [/^--column ([^=]+=.*): (?:.* has no such column|no table that has the role)/, goneColumn],
  [/^(.*) has no sheet '(.*)'; it has /, goneSheet],
  [/^--unused (.*): no table has such a column/, goneUnused],
  [/^(.*), sheet '(.*)' is empty/, emptySheet],
];

export function readingQuestionIn(message) {
  const [pattern, question] = byMessage.find(([own]) => own.test(message)) ?? [];
  return question?.(...message.match(pattern).slice(1));
}

const isSample = (id) => id.endsWith(" (sample)");

/** The template's rows say that they are samples. They are a mistake beside any of the user's. */
function sampleRows() {
  const { customer_ids: customers = [], places } = store.places ?? {};
  const own = places?.sites.map(([id]) => id).filter((id) => !(id in store.input.new_sites)) ?? [];
  const all = [...customers, ...own];
  return { samples: all.every(isSample) ? [] : [...new Set(all.filter(isSample))], sites: own };
}

export const samplesDoubt = {
  holds: () => sampleRows().samples.length > 0,
  title: "Are the template's sample rows meant?",
  assumed: "the template's made-up sample rows count",
  get text() {
    return `Beside your own rows, the plan still has ${sampleRows().samples.join(", ")}. Delete them in the workbook, and drop it here again. Without a sheet of sites, a site can go at any customer.`;
  },
  get answers() {
    const { file, sheet } = tablesInUse().find(({ table }) => table === "sites") ?? {};
    const leaveOut = ["Leave out the sample sites", (q) => withSheetLeftOut(q, file, sheet)];
    return sheet && sampleRows().sites.every(isSample) ? [leaveOut] : [];
  },
};
