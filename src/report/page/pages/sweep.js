import { extent, greatest, group, least, sort } from "d3-array";
import { scaleLinear, scaleLog, scalePoint } from "d3-scale";

import { curve } from "../charts/curve.js";
import { padded } from "../charts/plot.js";
import { el } from "../dom.js";
import {
  amount,
  brief,
  capitalized,
  counted,
  listed,
  optionName,
  percent,
  roughly,
  shortened,
} from "../format.js";
import { legendItems, pathIcon, shapes } from "../map/marks.js";
import { problemFacts } from "../sections/design.js";
import {
  fewerMapsNote,
  header,
  inputsSection,
  modelName,
  note,
  section,
} from "../sections/layout.js";
import { Picker, siteGridSection, siteNamer } from "../sections/picker.js";
import { numberColumn, sortableTable } from "../table.js";

/** styles/charts.css tells this many lines apart. */
const seriesStyles = 6;

const labelOf = (item, options) =>
  options.map((name) => `${optionName(name)} ${item.values[name]}`).join(", ");

function answerOf({ vary, designs, cases }, feasible) {
  if (cases.length === 0) return "No case was finished.";
  if (feasible.length === 0) return "No design is feasible in any case.";
  const [low, high] = extent(feasible, (item) => item.objective).map(roughly);
  const found =
    designs === 1 ? "one design serves throughout" : `${counted(designs, "design")} take turns`;
  return `As the ${listed(vary.map(optionName))} ${vary.length > 1 ? "vary" : "varies"}, ${found}, at an expected cost of ${low === high ? low : `${low} to ${high}`}.`;
}

function proofOf({ cases, pending }, feasible) {
  const unproven = feasible.filter((item) => item.status !== "optimal").length;
  const proven = feasible.length > 0 && unproven === 0;
  const of = (count, text) =>
    count > 0 &&
    `${amount(count)} of ${counted(cases.length + pending, "case")} ${count === 1 ? "is" : "are"} ${text}.`;
  const remarks = [
    of(unproven, "without a proof"),
    of(cases.length - feasible.length, "infeasible"),
    of(pending, "not finished"),
  ];
  return {
    proven,
    title: proven ? "Proven optimal" : "Not proven optimal",
    text:
      remarks.filter(Boolean).join(" ") ||
      "In every case, no design is cheaper by more than the gap allowed.",
  };
}

function scaleOf(values) {
  if (!values.every((value) => typeof value === "number")) {
    return {
      x: scalePoint().domain(values).padding(0.4),
      xTicks: values,
      xFormat: (value) => shortened(String(value), 14),
    };
  }
  const [first, second, ...rest] = sort(values);
  const [low, high] = extent(values);
  const geometric =
    low > 0 &&
    rest.length > 0 &&
    second - first < (high - low) / (4 * values.length) &&
    high / low >= 50;
  const x = (geometric ? scaleLog() : scaleLinear()).domain([low, high]);
  return {
    x,
    xFormat: brief,
    xTicks: geometric || values.every(Number.isInteger) ? sort(values) : undefined,
  };
}

function chartOf({ vary }, feasible, picker) {
  const valuesOf = (name) => [...new Set(feasible.map((item) => item.values[name]))];
  const across = greatest(vary, (name) => valuesOf(name).length);
  const others = vary.filter((name) => name !== across);
  const axis = scaleOf(valuesOf(across));
  const inOrder = (items) => (axis.x.invert ? sort(items, (item) => item.values[across]) : items);
  const pointOf = (item) => ({
    x: item.values[across],
    y: item.objective,
    row: item.row,
    design: item.design,
    description: [
      labelOf(item, vary),
      `Design ${item.design}: ${counted(item.open.length, "site")}`,
      `Expected cost ${amount(item.objective)}`,
    ],
  });
  const series = [...group(feasible, (item) => labelOf(item, others))].map(([name, items], k) => ({
    name: name || "Expected cost",
    style: `series-${k % seriesStyles}`,
    points: inOrder(items).map(pointOf),
  }));
  if (others.length === 0) {
    const everyday = (item) => ({
      x: item.values[across],
      y: item.costs.fixed + item.costs.links + item.no_failure_cost,
    });
    series.unshift({
      name: "If nothing fails",
      style: "everyday",
      points: inOrder(feasible).map(everyday),
    });
  }
  const y = scaleLinear().domain(
    padded(
      extent(
        series.flatMap((one) => one.points),
        (point) => point.y,
      ),
    ),
  );
  const named = others.length === 0 || series.length <= seriesStyles;
  return [
    curve(
      {
        name: `Expected cost by ${optionName(across)}`,
        ...axis,
        y,
        xTitle: capitalized(optionName(across)),
        yTitle: "Total cost",
      },
      series,
      picker,
    ),
    named
      ? el(
          "ul.legend",
          {},
          legendItems(series.map((one) => [pathIcon(`curve ${one.style}`, shapes.line), one.name])),
        )
      : note(`There is a line for each value of ${listed(others.map(optionName))}.`),
  ];
}

function tableOf({ vary }, cases, nameOf, picker) {
  const changeOf = ({ status, reason, opened, closed, design_changed: changed }) => {
    if (status === "infeasible") return `Infeasible: ${reason}`;
    const clause = (verb, ids) =>
      ids.length > 0 && el("div", {}, el("b", {}, verb), " ", listed(ids.map(nameOf), 3));
    if (opened.length + closed.length === 0) return changed && "The same sites, built differently";
    return [clause("Opens", opened), clause("Closes", closed)];
  };
  const proofCell = ({ status, gap }) =>
    status === "feasible" ? `not proven${gap === null ? "" : `, gap ${percent(gap)}`}` : status;
  const columns = [
    ...vary.map((name) =>
      cases.every((item) => typeof item.values[name] === "number")
        ? {
            ...numberColumn(capitalized(optionName(name)), (item) => item.values[name], String),
            class: "leading",
          }
        : { title: capitalized(optionName(name)), value: (item) => String(item.values[name]) },
    ),
    numberColumn("Design", (item) => item.design),
    numberColumn("Sites", (item) => (item.design ? item.open.length : null), amount),
    numberColumn("Expected cost", (item) => item.objective, amount),
    cases.some((item) => item.status === "feasible") && { title: "Proof", value: proofCell },
    { title: "Change from the case before", class: "prose", cell: changeOf },
    picker?.column(),
  ];
  return sortableTable("Cases", columns, cases);
}

export function sweepPage(data) {
  const cases = data.cases.map((item, row) => ({ ...item, row }));
  const feasible = cases.filter((item) => item.status !== "infeasible");
  const nameOf = siteNamer(data);
  const labels = cases.map((item) => `${labelOf(item, data.vary)} (design ${item.design})`);
  const picker = feasible.length > 0 ? new Picker(data, labels, feasible[0].row) : null;
  const designs = [...group(feasible, (item) => item.design)].map(([number, [item]]) => ({
    ...item,
    number,
  }));
  const costFigure = (title, item) =>
    item && [title, amount(item.objective), labelOf(item, data.vary)];
  const always = data.always_open;
  return [
    header(data, {
      subject: `Sweep · ${modelName(data.model)}`,
      answer: answerOf(data, feasible),
      proof: picker && proofOf(data, feasible),
      story:
        data.designs > 1 && always.length > 0 && `In every design: ${listed(always.map(nameOf))}.`,
      figures: [
        ["Designs", amount(data.designs), `in ${counted(cases.length, "case")}`],
        picker && [
          "Sites in every design",
          amount(always.length),
          `and ${amount(data.sometimes_open.length)} in some`,
        ],
        costFigure(
          "Least expected cost",
          least(feasible, (item) => item.objective),
        ),
        costFigure(
          "Greatest expected cost",
          greatest(feasible, (item) => item.objective),
        ),
      ],
    }),
    section(
      "Where the design changes",
      "Cases with the same number have the same design.",
      feasible.length > 1 && chartOf(data, feasible, picker),
      tableOf(data, cases, nameOf, picker),
      data.views.length < feasible.length && fewerMapsNote(data, "cases"),
    ),
    siteGridSection(designs, nameOf),
    picker?.sections(),
    inputsSection(data, picker ? problemFacts(picker.view) : [["Model", data.model]]),
  ];
}
