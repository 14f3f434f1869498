// Step 3: two variants side by side.

import { el } from "../../../report/page/dom.js";
import { counted, listed } from "../../../report/page/format.js";
import { costParts, designBars } from "../../../report/page/sections/costs.js";
import { note, section } from "../../../report/page/sections/layout.js";
import { sideBySide } from "../../../report/page/table.js";
import { assumptionRows } from "../compare/assumptions.js";
import { figureRows, leavesOut } from "../compare/figures.js";
import { sitesSection } from "../compare/sites.js";
import { variantList } from "../compare/variants.js";
import { Board } from "../map/board.js";
import { isFresh, notify, store } from "../model/store.js";
import { inputOfVariant } from "../model/variant_inputs.js";
import { group, menu, region } from "../region.js";

const keyOfVariant = (name) => `kept ${name}`;

/** The variants, and what is on the plan now. */
function contenders() {
  const { question, answer } = store;
  const { figures, today } = isFresh(answer) ? answer : {};
  return [
    ...store.study.variants.map((one) => ({ ...one, key: keyOfVariant(one.name), kept: true })),
    figures && { key: "now", name: "Current plan", question, answer: figures },
    today?.figures && { key: "today", name: "Today's sites", question, answer: today.figures },
  ].filter(Boolean);
}

/** Those with the `chosen` keys, or else the latest two that differ; each with what was read. */
function pairOf(all, chosen) {
  if (all.length < 2) return [];
  const gist = ({ question, answer }) => JSON.stringify([question.options, answer.sites]);
  const gists = all.map(gist);
  const distinct = all.filter((one, k) => gists.indexOf(gists[k]) === k);
  const latest = distinct.filter(({ key }) => key !== "today");
  const usual = [latest, distinct, all].find((list) => list.length > 1).slice(-2);
  return [0, 1].map((k) => {
    const one = all.find(({ key }) => key === chosen[k]) ?? usual[k];
    return { ...one, read: one.kept ? inputOfVariant(one) : store };
  });
}

function costBars(pair) {
  const design = ({ name, answer: { numbers, sites } }) => ({
    label: name,
    detail: counted(sites.length, "site"),
    costs: Object.fromEntries(
      // A variant of an earlier release lacks some.
      Object.keys(costParts).map((part) => [part, numbers[part] ?? 0]),
    ),
  });
  const compare = pair.every(({ answer }) => "fixed" in answer.numbers && !leavesOut(answer));
  return compare && designBars(pair.map(design));
}

function cautionsOn(pair) {
  const doubted = pair.filter(({ read }) => read?.input?.account.cautions.length > 0);
  const names = listed(doubted.map(({ name }) => `“${name}”`));
  const text = `Notes on the input could change the answer of ${names}. The plan shows them.`;
  return doubted.length > 0 && el("p.banner", {}, text);
}

function figuresSection(pair) {
  const names = pair.map(({ name }) => name);
  const assumptions = assumptionRows(pair);
  return section(
    "The figures",
    "Each is under its own assumptions.",
    costBars(pair),
    cautionsOn(pair),
    sideBySide("Figures", [...names, "Change"], figureRows(pair.map(({ answer }) => answer))),
    assumptions.length > 0
      ? sideBySide("Assumptions that differ", names, assumptions)
      : note("Their assumptions are the same."),
  );
}

const nothingYet = () => [
  el("header", {}, el("h1", {}, "Nothing to compare yet")),
  el(
    "p.story",
    {},
    el("a", { href: "#plan" }, "On the plan"),
    ", press “Keep as variant”. Then change an assumption, and come back to see both side by side.",
  ),
];

export function compareStep() {
  const board = new Board("Map of the two variants");
  let chosen = [];
  let [all, pair] = [[], []];
  function depends() {
    all = contenders();
    pair = pairOf(all, chosen);
    const answer = isFresh(store.answer) && store.answer;
    return [store.study, answer, store.places, chosen, ...pair.map(({ read }) => read)];
  }
  function picker(label, k) {
    const choose = (key) => {
      chosen = pair.map((one, side) => (side === k ? key : one.key));
      notify();
    };
    const entries = all.map(({ key, name }) => [key, name]);
    return menu(entries, pair[k].key, choose, { "aria-label": label });
  }
  const draw = () => [
    el("header", {}, el("h1", {}, "Compare ", picker("First", 0), " with ", picker("Second", 1))),
    el("div.columns", {}, figuresSection(pair), sitesSection(pair, board)),
  ];
  const followRename = (name, to) =>
    (chosen = chosen.map((key) => (key === keyOfVariant(name) ? keyOfVariant(to) : key)));
  return group(
    "div.narrow",
    { id: "compare-step" },
    region("div", depends, () => (pair.length > 0 ? draw() : nothingYet())),
    variantList(followRename),
  );
}
