// Why there is no answer yet, as a question that the user can answer on the spot.

import { button, el } from "../../../report/page/dom.js";
import { applies, optionNamed, withColumn } from "../model/question.js";
import { firstRows } from "../model/rows.js";
import { ask, command, phase, store } from "../model/store.js";
import { group, menu, region } from "../region.js";
import { inPlainWords, roleName } from "../wording.js";
import { field } from "./fields.js";
import { faultyRows, headerOf } from "./tables.js";

/** `when` finds the library's message; `roles` may be columns that were not recognised. */
const questions = [
  {
    when: /Say which holds the places/,
    title: "Which sheet holds the customers?",
    text: "Choose in the list of files. If another sheet has the candidate sites, or the costs, say so too.",
    options: [],
    inData: true,
  },
  {
    when: /there is no penalty for/,
    title: "What does it cost when demand is not served?",
    text: "Sites can fail, so now and then a customer may have none to turn to. Give the cost of one unit of demand that goes unserved: the profit lost, a fine, or the price of serving it some other way. It should be above your dearest normal delivery. If in doubt, try ten times that, and then see whether another value moves the design.",
    options: ["penalty"],
    roles: ["penalty"],
  },
  {
    when: /nothing limits the number of sites|has no fixed costs/,
    title: "What limits the number of sites?",
    text: "If sites cost nothing, the best plan opens them all. Say what a site costs for the period of your demand, and withstand finds the best number; or say how many you want.",
    options: ["fixed-cost", "facilities"],
    roles: ["fixed_cost"],
  },
  {
    when: /needs --reach/,
    title: "How near must a site be?",
    text: "A customer is covered if a working site is within this distance. Use the standard that you promise, or the distance that people will really travel.",
    options: ["reach"],
  },
  {
    when: /needs a limit on the sites/,
    title: "How many sites can you have?",
    text: "Without a limit, all of them would open. Give their number, or a budget for their fixed costs.",
    options: ["facilities", "budget"],
  },
  {
    when: /has no column 'capacity'/,
    title: "How much can a site serve?",
    text: "This model needs each site's capacity, in the units of the demand.",
    options: ["capacity"],
    roles: ["capacity"],
  },
  {
    when: /has no column 'hardened_cost'/,
    title: "What does a site cost that cannot fail?",
    text: "Give the whole fixed cost of a hardened site, which is at least that of an ordinary one.",
    options: ["hardened-cost"],
    roles: ["hardened_cost"],
  },
  {
    when: /has no coordinates/,
    title: "Where are the places?",
    text: "No columns of coordinates were recognised. Choose them here, or as x and y above the table; or add a file of distances or roads.",
    options: [],
    roles: ["lat", "lon"],
    inData: true,
  },
];

const failures = {
  title: "How often is a site out of use?",
  text: "Your table does not say, so for now no site ever fails. Count the days lost in past years to storms, strikes, fires and repairs: a week a year is 2%.",
  options: ["failure-prob"],
  roles: ["failure_prob"],
};

function columnChoice(role) {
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
    el("span", {}, `The column with the ${roleName(role)}, if there is one`),
    menu([["", "Choose…"], ...entries], "", choose),
  );
}

function questionCard(tag, { title, text, options, roles = [] }, ...more) {
  const fields = options
    .map(optionNamed)
    .filter((option) => option && applies(option))
    .map((option) => field(option, { whileTyping: false }));
  const typed = fields.some(({ node }) =>
    node.querySelector("input:not([type=checkbox]), textarea"),
  );
  return group(
    tag,
    {},
    el("h2", {}, title),
    el("p", {}, text),
    // Leaving a field enters it, so the button has only to be somewhere to go.
    group(
      "div.answers",
      {},
      fields,
      typed && button("Use this", null, { class: "primary-action" }),
    ),
    el("div.answers", {}, roles.map(columnChoice)),
    more,
  ).node;
}

function troubleCard(withLinkToData) {
  const { error, phase: now } = store.news;
  const known = now === "refused" && questions.find(({ when }) => when.test(error));
  const toData = withLinkToData && el("p", {}, el("a", { href: "#data" }, "Go to the data"));
  if (known) return questionCard("section.card.asking", known, known.inData && toData);
  const named = [...error.matchAll(/--([a-z][a-z-]*)/g)].map(([, name]) => optionNamed(name));
  const own = ["column", "sheet", "goal", "force-open", "ban", "release", "add-site"];
  const options = named.filter((option) => option && !option.file && !own.includes(option.name));
  const inFile = store.study.files.some(({ name }) => error.includes(name));
  return questionCard(
    "section.card.fault",
    {
      title: inFile ? "Something in the data needs a look" : "This cannot be solved as it stands",
      text: inPlainWords(error, store.form.options),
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
  // While an edit is on its way the card stays, so that nothing jumps.
  const depends = () => {
    if (phase() === "reading") return shown;
    shown = troubled() ? [store.news.error, store.input, hasCell() && firstRows()] : [];
    return shown;
  };
  const part = region("div", depends, () => shown.length > 0 && troubleCard(withLinkToData));
  part.node.setAttribute("aria-live", "polite");
  return part;
}

/** A plan without failures is allowed, but is seldom what was meant. */
export function failuresPrompt() {
  const lacks = () =>
    !store.input?.account.error &&
    !store.input?.account.tables.some(({ table }) => table === "hazards" || table === "links") &&
    store.input?.account.tables.some(({ defaults }) =>
      defaults.some(({ role, given }) => role === "failure_prob" && !given),
    );
  return region(
    "div",
    () => [lacks() && store.input],
    () => lacks() && questionCard("section.card.asking", failures),
  );
}
