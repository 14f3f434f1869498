// Step 3: two variants side by side.

import { button, el } from "../../../report/page/dom.js";
import {
  amount,
  amountWithin,
  capitalized,
  change,
  counted,
  listed,
} from "../../../report/page/format.js";
import { legendItems, siteIcon } from "../../../report/page/map/marks.js";
import { wordsFor } from "../../../report/page/model/goal.js";
import { designBars } from "../../../report/page/sections/costs.js";
import { note, section } from "../../../report/page/sections/layout.js";
import { scroller } from "../../../report/page/table.js";
import { Board, hasMap } from "../map/board.js";
import { customerLayer, openSiteLayer } from "../map/layers.js";
import { siteDifference } from "../model/difference.js";
import { valuesOf, withTodayKept } from "../model/question.js";
import { nameOfSite } from "../model/sites.js";
import { ask, command, isFresh, notify, store } from "../model/store.js";
import { menu, region } from "../region.js";
import { labelOf, valueText } from "../wording.js";

/** The variants, and what is on the plan now. */
function contenders() {
  const { question, answer } = store;
  const fresh = isFresh(answer) ? answer : {};
  return [
    ...store.study.variants.map((variant) => ({ ...variant, key: `kept ${variant.name}` })),
    fresh.figures && { key: "now", name: "Current plan", question, answer: fresh.figures },
    fresh.today?.figures && {
      key: "today",
      name: "Today's sites",
      question,
      answer: fresh.today.figures,
    },
  ].filter(Boolean);
}

function proofOf({ texts }) {
  if (texts.method === "given") return "priced as given";
  return texts.status === "optimal" ? "proven optimal" : "not proven optimal";
}

/** [title, the name of a number, whether it is a distance]. */
const measures = [
  ["Cost if nothing fails", "everyday_cost"],
  ["Cost to build", "building_cost"],
  ["Mean distance", "mean_distance", true],
  ["Longest distance", "longest_distance", true],
  ["Demand covered", "covered_demand"],
  ["Demand covered, on average", "expected_covered_demand"],
  ["Demand unserved, on average", "expected_unserved"],
  ["Cost if the worst site fails", "worst_failure_cost"],
  ["Demand unserved if it fails", "worst_failure_unserved"],
];

function figureRows(pair) {
  const answers = pair.map(({ answer }) => answer);
  const row = (title, values, format = amount, comparable = true) =>
    values.some((value) => value !== undefined) && [
      title,
      ...values.map((value, k) => (value === undefined ? "–" : format(value, answers[k]))),
      comparable && values.every((value) => value > 0) ? change(values[1], values[0]) : "",
    ];
  const objectiveRow = (goal) =>
    goal !== "fewest-sites" &&
    row(
      capitalized(wordsFor(goal)?.objective ?? "objective"),
      answers.map(({ texts, numbers }) => (texts.goal === goal ? numbers.objective : undefined)),
      (value, { numbers }) =>
        `${"objective_standard_error" in numbers ? "≈ " : ""}${amount(value)}`,
    );
  const measureRow = ([title, name, isDistance]) => {
    const values = answers.map(({ numbers }) => numbers[name]);
    if (name.includes("unserved")) {
      return row(title, values, (value, { numbers }) => amountWithin(value, numbers.demand), false);
    }
    if (!isDistance) return row(title, values);
    const withUnit = (value, { texts }) => `${amount(value)} ${texts.unit ?? ""}`.trim();
    return row(title, values, withUnit, answers[0].texts.unit === answers[1].texts.unit);
  };
  const textRow = (title, of) => row(title, answers.map(of), String, false);
  return [
    ...[...new Set(answers.map(({ texts }) => texts.goal))].map(objectiveRow),
    textRow("Proof", proofOf),
    textRow("Sites", ({ sites }) => amount(sites.length)),
    ...measures.slice(0, -2).map(measureRow),
    textRow("Worst site to lose", ({ texts }) => texts.worst_site),
    ...measures.slice(-2).map(measureRow),
  ];
}

function assumptionRows(pair) {
  const names = new Set(pair.flatMap(({ question }) => question.options.map(([name]) => name)));
  return [...names].map((name) => {
    const ofSites = ["force-open", "ban", "release"].includes(name);
    const values = pair.map(({ question }) => valuesOf(name, question).sort());
    const textOf = (list) =>
      listed(list.map((value) => (ofSites ? nameOfSite(value) : valueText(name, value)))) || "–";
    return values[0].join("\n") !== values[1].join("\n") && [labelOf(name), ...values.map(textOf)];
  });
}

function sideBySide(name, headings, rows) {
  const line = ([title, ...cells]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, title),
      cells.map((cell) => el("td.numeric", {}, cell)),
    );
  const heading = (title, k) => el(k > 0 ? "th.numeric" : "th", { scope: "col" }, title);
  return scroller(
    el(
      "table.sides",
      { "aria-label": name },
      el("thead", {}, el("tr", {}, [name, ...headings].map(heading))),
      el("tbody", {}, rows.filter(Boolean).map(line)),
    ),
  );
}

function sitesSection([first, second], board) {
  const { opened, closed } = siteDifference(first.answer, second.answer);
  const shared = first.answer.sites.filter((site) => !closed.includes(site));
  const kinds = [
    ["only-first", `Only in ${first.name}`, closed],
    ["only-second", `Only in ${second.name}`, opened],
    ["in-both", "In both", shared],
  ];
  const hardenedIn = ({ answer }, id) => answer.sites.find((site) => site.id === id).hardened;
  const rebuilt = shared.filter(({ id }) => hardenedIn(first, id) !== hardenedIn(second, id));
  const marks = kinds.flatMap(([kind, , sites]) =>
    sites.map((site) => ({ ...site, hardened: false, kind })),
  );
  const geometry = store.places?.places.on_earth ? "sphere" : "plane";
  const mapped =
    hasMap(store.places) &&
    [first, second].every(({ answer }) => answer.texts.geometry === geometry);
  const namesOf = (sites) =>
    listed(
      sites.map(({ name }) => name),
      40,
    ) || "none";
  const fact = (title, sites) => el("div", {}, el("dt", {}, title), el("dd", {}, namesOf(sites)));
  return section(
    "The sites that differ",
    null,
    mapped && [
      board.show(store.places, [customerLayer(store.places), openSiteLayer(() => marks)]).node,
      el("ul.legend", {}, legendItems(kinds.map(([kind, title]) => [siteIcon({}, kind), title]))),
    ],
    el(
      "dl.facts.differing",
      {},
      kinds.map(([, title, sites]) => fact(title, sites)),
      rebuilt.length > 0 && fact("Hardened in only one", rebuilt),
    ),
  );
}

function costBars(pair) {
  const design = ({ name, answer: { numbers, sites } }) => ({
    label: name,
    detail: counted(sites.length, "site"),
    costs: Object.fromEntries(
      ["fixed", "links", "transport", "penalty"].map((part) => [part, numbers[part]]),
    ),
  });
  return pair.every(({ answer }) => "fixed" in answer.numbers) && designBars(pair.map(design));
}

function variantList() {
  const open = async ({ question }) => {
    await ask(withTodayKept(question));
    location.hash = "plan";
  };
  const forget = (name) => confirm(`Delete the variant ${name}?`) && command("forget", { name });
  const item = (variant) =>
    el(
      "li",
      {},
      el("strong", {}, variant.name),
      el(
        "small",
        {},
        `${counted(variant.answer.sites.length, "site")}, ${proofOf(variant.answer)}`,
      ),
      button("Open", () => open(variant), { "aria-label": `Open ${variant.name}` }),
      button("Delete", () => forget(variant.name), { "aria-label": `Delete ${variant.name}` }),
    );
  const { variants } = store.study;
  return (
    variants.length > 0 && section("Variants", null, el("ul.variants", {}, variants.map(item)))
  );
}

export function compareStep() {
  const board = new Board("Map of the two variants");
  let chosen = [];
  function draw() {
    const all = contenders();
    if (all.length < 2) {
      return [
        el("header", {}, el("h1", {}, "Nothing to compare yet")),
        el(
          "p.story",
          {},
          el("a", { href: "#plan" }, "On the plan"),
          ", press “Keep as variant”. Then change an assumption, and come back to see both side by side.",
        ),
        variantList(),
      ];
    }
    // At first, the latest two that differ.
    const keyOf = ({ question, answer }) => JSON.stringify([question.options, answer.sites]);
    const distinct = all.filter((one, k) => all.findIndex((o) => keyOf(o) === keyOf(one)) === k);
    const latest = distinct.filter(({ key }) => key !== "today");
    const usual = [latest, distinct, all].find((list) => list.length > 1).slice(-2);
    const pair = [0, 1].map((k) => all.find(({ key }) => key === chosen[k]) ?? usual[k]);
    const picker = (label, k) =>
      menu(
        all.map(({ key, name }) => [key, name]),
        pair[k].key,
        (key) => {
          chosen = pair.map((one, side) => (side === k ? key : one.key));
          notify();
        },
        { "aria-label": label },
      );
    const names = pair.map(({ name }) => name);
    const assumptions = assumptionRows(pair).filter(Boolean);
    return [
      el("header", {}, el("h1", {}, "Compare ", picker("First", 0), " with ", picker("Second", 1))),
      el(
        "div.columns",
        {},
        section(
          "The figures",
          "Each is under its own assumptions.",
          costBars(pair),
          sideBySide("Figures", [...names, "Change"], figureRows(pair)),
          assumptions.length > 0
            ? sideBySide("Assumptions that differ", names, assumptions)
            : note("Their assumptions are the same."),
        ),
        sitesSection(pair, board),
      ),
      variantList(),
    ];
  }
  const part = region(
    "div.narrow",
    () => [store.study, isFresh(store.answer) && store.answer, store.places, chosen],
    draw,
  );
  part.node.id = "compare-step";
  return part;
}
