// Why there is no answer yet, as a question that the user can answer on the spot.

import { button, el } from "../../../report/page/dom.js";
import { listed } from "../../../report/page/format.js";
import { inPlainWords } from "../messages.js";
import { applies, optionNamed, withColumn } from "../model/question.js";
import { firstRows } from "../model/rows.js";
import { ask, command, isFresh, phase, store } from "../model/store.js";
import { group, menu, region } from "../region.js";
import { roleName } from "../wording.js";
import { field } from "./fields.js";
import { needIn, openDoubts } from "./questions.js";
import { faultyRows, headerOf } from "./tables.js";

/** Until then a card stays as it is: drawn twice, it would lose what the user has begun to type. */
const isRead = () => phase() !== "reading" && (!store.news.has_input || isFresh(store.input));

function columnChoice(role, alone) {
  const tables = (store.input?.account.tables ?? []).filter(({ roles }) => roles.includes(role));
  const message = store.news.error;
  const table =
    tables.find(({ source }) => message.startsWith(source)) ??
    tables.find((one) => one.table === "sites") ??
    tables[0];
  const free = table?.columns.filter(({ roles }) => roles.length === 0) ?? [];
  if (free.length === 0) return null;
  const entries = free.map((column) => [
    headerOf(table, column),
    column.header || `column ${column.position}`,
  ]);
  const choose = (header) => ask(withColumn(store.question, table.table, role, header));
  return el(
    "label.field",
    {},
    el("span", {}, alone ? `Column with the ${roleName(role)}` : "Or take it from a column"),
    menu([["", "Choose…"], ...entries], "", choose),
  );
}

function questionCard(tag, { title, text, options = [], roles = [], answers = [] }, ...more) {
  const fields = options
    .map(optionNamed)
    .filter((option) => option && applies(option))
    .map((option) => field(option, { whileTyping: false }));
  const typed = fields.some(({ node }) =>
    node.querySelector("input:not([type=checkbox]), textarea"),
  );
  // Leaving a field enters it, but in Safari a button does not take the focus by itself.
  const enter = ({ target }) => target.focus();
  return group(
    tag,
    {},
    el("h2", {}, title),
    el("p", {}, text),
    group(
      "div.answers",
      {},
      fields,
      typed && button("Use this", enter, { class: "primary-action" }),
      roles.map((role) => columnChoice(role, fields.length === 0)),
      answers.map(([label, edit]) => button(label, () => ask(edit(store.question)))),
    ),
    more,
  ).node;
}

function troubleCard(withLinkToData) {
  const { error, phase: now } = store.news;
  const known = now === "refused" && needIn(error);
  const toData = withLinkToData && el("p", {}, el("a", { href: "#data" }, "Go to the data"));
  if (known) return questionCard("section.card.asking", known, known.inData && toData);
  const named = [...error.matchAll(/--([a-z][a-z-]*)/g)].map(([, name]) => optionNamed(name));
  const own = ["column", "sheet", "goal", "force-open", "ban", "release", "add-site", "today"];
  const options = named.filter((option) => option && !option.file && !own.includes(option.name));
  const inFile = store.study.files.some(({ name }) => error.includes(name));
  return questionCard(
    "section.card.fault",
    {
      title: inFile ? "Something in the data needs a look" : "This cannot be solved as it stands",
      text: inPlainWords(error),
      options: [...new Set(options.map(({ name }) => name))],
    },
    faultyRows(),
    inFile && el("p.note", {}, "After you mend a file, drop it here again: all else is kept."),
    (inFile || named.some((option) => option?.file)) && toData,
    now === "failed" && button("Try again", () => command("again")),
  );
}

export function troublePart({ withLinkToData = false } = {}) {
  const troubled = () => ["refused", "failed"].includes(store.news.phase);
  let shown = [];
  const hasCell = () => /, (row|feature) \d/.test(store.news.error);
  const depends = () => {
    if (!isRead()) return shown;
    shown = troubled() ? [store.news.error, store.input, hasCell() && firstRows()] : [];
    return shown;
  };
  const part = region("div", depends, () => shown.length > 0 && troubleCard(withLinkToData));
  part.node.setAttribute("aria-live", "polite");
  return part;
}

/** One at a time. */
export function doubtPrompt() {
  let doubt, input;
  return region(
    "div",
    () => {
      if (isRead() || !store.input) [[doubt], input] = [openDoubts(), store.input];
      return [doubt, doubt && input];
    },
    () => doubt && questionCard("section.card.asking", doubt),
  );
}

/** Above a plan that rests on them. */
export function doubtsBanner() {
  let text = "";
  return region(
    "div",
    () => {
      if (isFresh(store.input)) text = listed(openDoubts().map(({ assumed }) => assumed));
      return [text];
    },
    () =>
      text &&
      el("p.banner", {}, `Assumed for now: ${text}. `, el("a", { href: "#data" }, "Check that")),
  );
}
