// The sources and their flows, the products and the promise.

import { max, sort } from "d3-array";

import { bars, swatches } from "../charts/bars.js";
import { el, fill } from "../dom.js";
import { amount, amountWithin, distance, listed, negligible, percent, shareOf } from "../format.js";
import { numberColumn, sortableTable } from "../table.js";
import { costParts, partsIn, totalOf } from "./costs.js";
import { note, section, tiles } from "./layout.js";
import { impactColumns, riskColumn, toggleColumn } from "./tables.js";

const mostGroupBars = 12;

const limitText = (capacity) => ((capacity ?? Infinity) < Infinity ? amount(capacity) : "no limit");

/** With the capacity for each, where there are several. */
function productsOf({ supplies }) {
  const text = ({ product, capacity }) =>
    (product ?? "any") + (supplies.length > 1 ? ` (${limitText(capacity)})` : "");
  return listed(supplies.map(text));
}

export function sourcesSection(view, outage) {
  const { sources, solution } = view;
  if (sources.length === 0) return null;
  const ifUsed = (value) => (source) => (source.used ? value(source) : null);
  const columns = [
    { title: "Source", value: (source) => source.name },
    sources.some(({ used }) => !used) && {
      title: "In use",
      value: ({ used }) => (used ? "yes" : "no"),
    },
    solution.products && { title: "Products", value: productsOf },
    sources.some((source) => source.fixed_cost > 0) &&
      numberColumn("Fixed cost", (source) => source.fixed_cost, amount),
    riskColumn(view),
    numberColumn("Capacity", ({ use }) => use.capacity, limitText),
    numberColumn(
      "Everyday supply",
      ifUsed((source) => source.everyday_supply),
      amount,
    ),
    numberColumn(
      "Expected supply",
      ifUsed((source) => source.expected_supply),
      amount,
    ),
    ...impactColumns(view, view.countsRoom),
    toggleColumn(outage, "Fail"),
  ];
  return section(
    "The sources",
    "All that a site serves comes from these. One with a fixed cost is used only if that pays.",
    sortableTable(
      "Sources",
      columns,
      sort(sources, (source) => -source.everyday_supply),
    ),
  );
}

/** Its last column follows what the reader has failed, so it does without a map. */
export function inboundSection({ inbound: { flows, amounts }, solution }, outage) {
  if (flows.length === 0) return null;
  // So that the first rows have those that matter after a failure too.
  const peakOf = (flow) => max(amounts, (sent) => sent.get(flow)) ?? 0;
  const now = (flow) => {
    const node = el("span");
    outage.watch(() => {
      const sent = outage.outcome.inbound.get(flow) ?? 0;
      const same = negligible(Math.abs(sent - flow.everyday), flow.everyday);
      fill(node, same ? amount(sent) : el("strong.changed", {}, amount(sent)));
    });
    return node;
  };
  const columns = [
    { title: "Source", value: ({ source }) => source.name },
    { title: "To site", value: ({ site }) => site.name },
    solution.products && { title: "Product", value: (flow) => flow.product },
    numberColumn("Everyday flow", (flow) => flow.everyday, amount),
    numberColumn("Expected flow", (flow) => flow.expected, amount),
    { title: "With what you have failed", class: "numeric", cell: now },
  ];
  return section(
    "The inbound flows",
    "A flow that is 0 on an ordinary day is needed when something fails.",
    sortableTable(
      "Inbound flows",
      columns,
      sort(flows, (flow) => -peakOf(flow)),
    ),
  );
}

export function productsSection({ solution: { products = [] }, goal }) {
  if (products.length < 2) return null;
  const costColumns = () => [
    ...partsIn(...products.map(({ costs }) => costs)).map((part) =>
      numberColumn(costParts[part][0], ({ costs }) => costs[part], amount),
    ),
    numberColumn("Running cost", ({ costs }) => totalOf(costs), amount),
    numberColumn(
      "A unit",
      ({ costs, demand }) => (demand > 0 ? totalOf(costs) / demand : null),
      amount,
    ),
  ];
  const columns = [
    { title: "Product", value: (one) => one.product },
    numberColumn("Demand", (one) => one.demand, amount),
    {
      ...numberColumn("Unserved", (one) => one.expected_unserved_demand),
      cell: (one) => amountWithin(one.expected_unserved_demand, one.demand),
    },
    ...(goal === "cost" ? costColumns() : []),
  ];
  return section(
    "The products",
    "On average, failures included. What is paid in advance belongs to no product.",
    sortableTable("Products", columns, products),
  );
}

export function promiseSection({ solution: { promise, service, objective }, goal }) {
  if (promise?.share === undefined) return null;
  const { promised_share: promised, groups = [], by, kept, last_point_cost: lastPoint } = promise;
  const row = (label, share) => {
    const short = Math.max(0, promised - share);
    return {
      label,
      value: shareOf(share, 1),
      parts: [
        ["transport", share],
        ["extra", short > 1e-6 ? short : 0],
        ["base", 1 - share - short],
      ],
    };
  };
  const worstOff = sort(groups, ({ share }) => share).slice(0, mostGroupBars);
  const within = distance(promise.distance, service.unit);
  return section(
    kept ? "The promise is kept" : "The promise is not kept",
    `On average, ${percent(promised)} of the demand${by ? ` of each ${by}` : ""} is to be served from within ${within}.`,
    bars([
      row("All demand", promise.share),
      ...worstOff.map(({ group, share }) => row(group, share)),
    ]),
    swatches([
      ["transport", `Within ${within}`],
      ...(kept ? [] : [["extra", "Short of the promise"]]),
      ["base", "Farther, or not served"],
    ]),
    tiles("dl.statistics", [
      ["Promised", percent(promised)],
      !kept && ["These sites at best", shareOf(promise.best_share, 1)],
      kept &&
        goal === "cost" && [
          "Its last percentage point costs",
          lastPoint > 1e-9 * objective ? amount(lastPoint) : "nothing",
          "with these same sites",
        ],
    ]),
    groups.length > worstOff.length &&
      note(`These are the ${worstOff.length} of ${amount(groups.length)} that are worst off.`),
  );
}
