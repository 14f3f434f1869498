// The files of the study, and the table that each one, or each of its sheets, gives.

import { button, el } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { applies, kindOf, optionNamed } from "../model/question.js";
import { command, inTurn, store } from "../model/store.js";
import {
  isLeftOut,
  isPartOfShapefile,
  tablesInUse,
  withLeftOut,
  withoutFile,
  withoutTables,
  withSheetLeftOut,
  withTable,
  withTableBelow,
} from "../model/tables.js";
import { region } from "../region.js";
import { labelOf } from "../wording.js";
import { addFiles } from "./dropping.js";
import { questionMenu } from "./question_menu.js";
import { fileButton } from "./uploads.js";

/** A table below others of its kind is "sites+". */
const entryOf = (table) => table.replace(/\d+$/, "+");

function titleOf(entry) {
  const kind = entry.replace("+", "");
  const title = kind === entry ? labelOf(kind) : `More ${labelOf(kind).toLowerCase()}`;
  return kind === "places" || applies(optionNamed(kind)) ? title : `${title}, set aside`;
}

function tableEntries(own, others) {
  const kinds = store.form.options.filter((option) => option.file && applies(option));
  const stacks = (kind) =>
    optionNamed(kind)?.repeatable && others.some(({ table }) => kindOf(table) === kind);
  const offered = ["places", ...kinds.map(({ name }) => name)].flatMap((kind) =>
    stacks(kind) ? [kind, `${kind}+`] : kind,
  );
  return [...new Set([...offered, ...own])].map((entry) => [
    entry,
    entry === own[0] ? own.map(titleOf).join(", ") : titleOf(entry),
  ]);
}

function useMenu(file, sheet) {
  const all = tablesInUse();
  const own = all.filter((one) => one.file === file && (!sheet || one.sheet === sheet));
  const others = all.filter((one) => !own.includes(one));
  function edit(question, entry) {
    if (sheet && entry === "" && own.length === 0) return withLeftOut(question, sheet, false);
    if (sheet && ["", "unused"].includes(entry)) return withSheetLeftOut(question, file, sheet);
    // Left out for a moment, a sheet does not count as the table that it was read as.
    const freed = sheet ? withSheetLeftOut(question, file, sheet) : withoutTables(question, own);
    if (entry === "") return freed;
    const give = entry.endsWith("+") ? withTableBelow : withTable;
    return give(freed, entry.replace("+", ""), file, sheet);
  }
  const used = own.map(({ table }) => entryOf(table));
  const entries = [
    ["", "Not used"],
    ...(sheet && all.some((one) => one.file === file) ? [["unused", "Left out on purpose"]] : []),
    ...tableEntries(used, others),
  ];
  const chosen = used[0] ?? (sheet && isLeftOut(store.question, sheet) ? "unused" : "");
  return questionMenu(entries, chosen, edit, {
    "aria-label": `Use ${sheet ? `the sheet ${sheet} of ` : ""}${file} as`,
    class: own.length === 0 && "unused",
  });
}

const remove = (name) =>
  inTurn(() => command("remove-file", { name }, JSON.stringify(withoutFile(store.question, name))));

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
