// The files of the study, and the table that each one, or each of its sheets, gives.

import { button, el } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { applies, valueOf, valuesOf, withTable } from "../model/question.js";
import { ask, command, store } from "../model/store.js";
import { menu, region } from "../region.js";
import { labelOf } from "../wording.js";
import { addFiles, fileButton, isPartOfShapefile } from "./uploads.js";

const tableNames = () => [
  "places",
  ...store.form.options.filter((option) => option.file && applies(option)).map(({ name }) => name),
];

/** What the question says, and else what the reader has found by itself. */
function tablesOf(file, sheet) {
  if (!sheet) return tableNames().filter((table) => valueOf(table) === file);
  const sources = new Map(store.input?.account.tables.map((one) => [one.table, one.source]));
  return tableNames().filter((table) => {
    const asked = valuesOf("sheet").findLast((text) => text.startsWith(`${table}=`));
    if (asked)
      return asked === `${table}=${sheet}` && (valueOf(table) ?? valueOf("places")) === file;
    const source = sources.get(table) ?? "";
    return source.startsWith(`${file}, `) && source.endsWith(` '${sheet}'`);
  });
}

function useMenu(file, sheet) {
  const used = tablesOf(file, sheet);
  // The reader takes a sheet by its name, unless another is given in its place.
  const byName = used.some(
    (table) => valueOf(table) === undefined && table === sheet?.toLowerCase(),
  );
  const choose = (table) => {
    const freed = used.reduce((question, old) => withTable(question, old), store.question);
    ask(table ? withTable(freed, table, file, sheet) : freed);
  };
  const entries = tableNames().map((table) => [
    table,
    table === used[0] ? used.map(labelOf).join(", ") : labelOf(table),
  ]);
  return menu([["", "Not used"], ...entries], used[0] ?? "", choose, {
    "aria-label": `Use ${sheet ? `the sheet ${sheet} of ` : ""}${file} as`,
    class: used.length === 0 && "unused",
    disabled: byName,
    title: byName && "A sheet with this name is always used. Choose another in its place.",
  });
}

async function remove(file) {
  const reading = [...store.question.options, ...store.question.set_aside].filter(
    ([name, value]) => value === file && store.form.options.some((o) => o.file && o.name === name),
  );
  const tables = reading.map(([name]) => name);
  if (valueOf("places") === file) tables.push("places");
  await ask(tables.reduce((question, table) => withTable(question, table), store.question));
  await command("remove-file", { name: file });
}

function fileRows({ name, bytes, sheets }) {
  const size =
    bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${amount(Math.round(bytes / 1e6))} MB`;
  const several = sheets.length > 1;
  return [
    el(
      "li",
      {},
      el("span", {}, el("strong", {}, name), " ", el("small", {}, size)),
      isPartOfShapefile(name) ? el("small", {}, "Part of a shapefile") : !several && useMenu(name),
      button("Remove", () => remove(name), { class: "link", "aria-label": `Remove ${name}` }),
    ),
    several &&
      sheets.map((sheet) => el("li.sheet", {}, el("span", {}, sheet), useMenu(name, sheet))),
  ];
}

export function filesPart() {
  return region(
    "section.files",
    () => [JSON.stringify(store.study.files), store.question, store.input],
    () => [
      el("h2", {}, "Files"),
      el("ul", {}, store.study.files.map(fileRows)),
      el(
        "p.more",
        {},
        fileButton("Add files", addFiles, { multiple: true }),
        el("small", {}, " or drop them here. A file with the same name replaces the old one."),
      ),
    ],
  );
}
