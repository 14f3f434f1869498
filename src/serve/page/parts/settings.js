// What the user has set, wherever it could otherwise shape the plan unseen.

import { button, el } from "../../../report/page/dom.js";
import { listed } from "../../../report/page/format.js";
import { asTyped } from "../model/numbers.js";
import { displacedColumns, leftOutRoles, overriddenColumns } from "../model/overrides.js";
import { columnSetting, setValues, valueOf, valuesOf } from "../model/question.js";
import { store } from "../model/store.js";
import { idleFiles } from "../model/tables.js";
import { region } from "../region.js";
import { labelOf, roleName, valueText } from "../wording.js";

function textOf([name, value]) {
  if (name !== "column") return [labelOf(name), asTyped(valueText(name, value))];
  const { table, role, header } = columnSetting(value);
  return [`Column of ${roleName(role)}${table ? ` in ${labelOf(table)}` : ""}`, header || "none"];
}

const clear = ([name, value]) =>
  setValues({ [name]: valuesOf(name).filter((own) => own !== value) });

/** Each option that passes the test, with a button that clears it. */
export function settingChips(title, test, { headed = false } = {}) {
  const pairs = () => store.question.options.filter(([name]) => test(name));
  function chip(pair) {
    const [label, value] = textOf(pair);
    return el(
      "li",
      {},
      `${label}: ${value}`,
      button("×", () => clear(pair), { "aria-label": `Clear ${label}` }),
    );
  }
  return region(
    headed ? "section" : "div",
    () => [JSON.stringify(pairs())],
    () =>
      pairs().length > 0 && [
        headed && el("h2", {}, title),
        el("ul.chips.folded", { "aria-label": title }, pairs().map(chip)),
      ],
  );
}

/** Each as the option to blame, and a sentence. */
const overrides = () => [
  ...overriddenColumns().map(({ name, source, column }) => [
    [name, valueOf(name)],
    `“${labelOf(name)}” is ${asTyped(valueOf(name))} in every row, in place of the column '${column.header}' of ${source}. `,
  ]),
  ...displacedColumns().map(({ setting, source, column }) => [
    ["column", setting],
    `The column '${column.header}' of ${source} is not used, as you chose ${columnSetting(setting).header || "none"} for that role. `,
  ]),
  ...leftOutRoles().map(({ setting, source, column }) => [
    ["unused", setting],
    `The column '${column.header}' of ${source} is left out on purpose. `,
  ]),
];

/** With `idle`, also the files that have no use. */
export function overridesBanner({ idle = false } = {}) {
  const line = ([pair, text]) =>
    el(
      "p",
      {},
      text,
      button("Use the column", () => clear(pair), { class: "link" }),
    );
  const unused = () => (idle ? idleFiles() : []);
  return region(
    "div.overrides",
    () => [JSON.stringify([overrides(), unused()])],
    () => [
      overrides().map(line),
      unused().length > 0 &&
        el(
          "p",
          {},
          `The plan does not use ${listed(unused())}. `,
          el("a", { href: "#data" }, "See the files"),
        ),
    ],
  );
}
