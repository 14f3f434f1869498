import { max } from "d3-array";

import { el } from "../dom.js";
import {
  amount,
  capitalized,
  change,
  counted,
  optionName,
  percent,
  roughly,
  roundly,
  signed,
} from "../format.js";
import { estimateMap } from "../map/estimate.js";
import { readView } from "../model/view.js";
import { costPartsSection, designBars, totalOf } from "../sections/costs.js";
import { designSections } from "../sections/design.js";
import { cutShortBy, header, inputsSection, note, section, stopNote } from "../sections/layout.js";
import { numberColumn, sortableTable } from "../table.js";

const inputKinds = {
  numbers: "numbers alone, on a square",
  grid: "a grid",
  places: "places, smoothed",
};

function answerOf({ facility_count: count, objective }) {
  const cost = `at a predicted cost of ${roughly(objective)}`;
  if (count === 0) return `Build nothing, ${cost}.`;
  const whole = Math.max(1, Math.round(count));
  return `Build about ${amount(whole)} ${whole === 1 ? "facility" : "facilities"}, ${cost}.`;
}

function driversSection({ elasticities }) {
  if (elasticities.length === 0) return null;
  const longest =
    max(
      elasticities.flatMap(({ cost, count }) => [cost, count]),
      Math.abs,
    ) || 1;
  const column = (title, field) => ({
    ...numberColumn(
      title,
      (row) => row[field],
      (value) =>
        el(
          "span.effect",
          {},
          `${signed(value)}%`,
          el(
            "span.track",
            {},
            el(value < 0 ? "span.extra" : "span.transport", {
              style: `width:${(100 * Math.abs(value)) / longest}%`,
            }),
          ),
        ),
    ),
    class: "leading",
  });
  const columns = [
    {
      title: "Input",
      value: ({ input }) => capitalized(optionName(input)),
    },
    column("Cost", "cost"),
    column("Facilities", "count"),
  ];
  return section(
    "What drives the cost",
    "The change when an input grows by 1% everywhere.",
    sortableTable("Elasticities", columns, elasticities),
  );
}

function checkSection({ costs, placement }, snapped) {
  if (!placement) return null;
  const designs = [
    { label: "Predicted", costs },
    { label: "Placed sites", detail: "demand spread over the region", costs: placement.continuous },
    placement.aggregated && {
      label: "Placed sites",
      detail: "demand at the rows of the input",
      costs: placement.aggregated,
    },
    snapped && {
      label: "Nearest candidates",
      detail: counted(snapped.sites.length, "site"),
      costs: snapped.solution.costs,
    },
  ];
  return section(
    "The prediction against real designs",
    "The expected cost of the sites that were placed.",
    designBars(designs.filter(Boolean)),
  );
}

function placedSection(sites, onEarth) {
  if (sites.length === 0) return null;
  const coordinate = (title, k) =>
    numberColumn(title, (site) => site.at[k], onEarth ? (value) => value.toFixed(3) : amount);
  const columns = [
    { title: "Site", value: (site) => site.name },
    ...(onEarth
      ? [coordinate("Latitude", 1), coordinate("Longitude", 0)]
      : [coordinate("x", 0), coordinate("y", 1)]),
    numberColumn("Fixed cost", (site) => site.fixed_cost, amount),
    numberColumn("Risk of failure", (site) => site.risk, percent),
    numberColumn("Expected load", (site) => site.expected_demand, amount),
  ];
  return section("The placed sites", null, sortableTable("Placed sites", columns, sites));
}

export function estimatePage(data) {
  const { placement, facility_count: count, objective } = data;
  const sites = (placement?.sites ?? []).map((site, k) => ({ ...site, name: `Site ${k + 1}` }));
  const snapped = data.views.length > 0 && readView(data, data.views[0]);
  const squared = data.unit && ` ${data.unit}²`;
  const placedCost = placement && totalOf(placement.continuous);
  return [
    header(data, {
      subject: "Estimate",
      answer: answerOf(data),
      proof: {
        title: "An approximation",
        text: `${stopNote(data.stopped_by)}It treats demand as spread over the region, and proves nothing.`,
      },
      figures: [
        ["Predicted cost", amount(objective), "failures included"],
        ["Facilities", amount(count), "not rounded"],
        count > 0 && [
          "Area that one serves",
          roundly((data.area - data.unbuilt_area) / count) + squared,
          "on average",
        ],
        placement && [
          `Cost of ${counted(sites.length, "placed site")}`,
          amount(placedCost),
          `${change(placedCost, objective) || "nothing"} on the prediction`,
        ],
      ],
    }),
    data.warnings.length > 0 &&
      el(
        "div.warnings",
        {},
        el("h3", {}, "Where the approximation is weak"),
        el(
          "ul",
          {},
          data.warnings.map((text) => el("li", {}, capitalized(text))),
        ),
      ),
    (data.input !== "numbers" || sites.length > 0) &&
      section(
        "Roughly where",
        "The darker the shade, the closer together the facilities should stand.",
        estimateMap(data, sites),
        data.tiles.length < data.cells &&
          note(`The map merges ${counted(data.cells, "cell")} into larger blocks.`),
      ),
    el(
      "div.columns",
      {},
      costPartsSection(
        "Where the cost comes from",
        "The predicted cost, on average over all failures.",
        data.costs,
      ),
      driversSection(data),
      checkSection(data, snapped),
    ),
    placedSection(sites, data.on_earth),
    data.views_stopped_by &&
      note(
        `The nearest candidates are not mapped: ${cutShortBy(data.views_stopped_by)} came first.`,
      ),
    snapped && [
      el("div.picker", {}, "A closer look at the nearest candidates"),
      designSections(data, snapped),
    ],
    inputsSection(data, [
      ["Input", inputKinds[data.input]],
      ["Region", `${amount(data.area)}${squared}, in ${counted(data.cells, "cell")}`],
      data.unbuilt_area > 0 && ["Best left unbuilt", percent(data.unbuilt_area / data.area)],
      ["Demand", amount(data.demand)],
      data.levels && ["Levels", amount(data.levels)],
      data.bandwidth && ["Smoothing bandwidth", `${amount(data.bandwidth)} ${data.unit}`],
      ["Method", `continuum approximation, ${data.fit} fit`],
    ]),
  ];
}
