// The page of solve and of evaluate.

import {
  amount,
  amountAtLeast,
  capitalized,
  counted,
  duration,
  negligible,
  percent,
  roughly,
} from "../format.js";
import { readView } from "../model/view.js";
import { everydayCost, savings } from "../sections/costs.js";
import { designSections, problemFacts } from "../sections/design.js";
import { cutOff } from "../sections/failures.js";
import { cutShortBy, header, inputsSection, modelName, stopNote } from "../sections/layout.js";

function answerOf({ solution, sites, candidates, hardens, publishedObjective }) {
  const { hardened, built_links: built, objective, method } = solution;
  const cost = `${publishedObjective ? "a published objective" : "an expected cost"} of ${roughly(objective)}`;
  if (method === "given") return `This design of ${counted(sites.length, "site")} has ${cost}.`;
  const harden = hardens ? ` and harden ${amount(hardened.length)}` : "";
  const build = built.length > 0 ? ` and build ${counted(built.length, "link")}` : "";
  return `Open ${amount(sites.length)} of ${counted(candidates.length, "site")}${harden}${build}, at ${cost}.`;
}

function proofOf(solution) {
  const { status, method, lower_bound: bound, gap, stopped_by: stoppedBy } = solution;
  const error = solution.objective_standard_error ?? null;
  const estimate =
    error === null ? "" : `Its cost is an estimate, with a standard error of ${roughly(error)}. `;
  if (method === "given") {
    const text = `${estimate || "Its cost is exact. "}It is not claimed to be the best.`;
    return { title: "Given design", text };
  }
  const proven = status === "optimal";
  return {
    proven,
    title: proven ? "Proven optimal" : "Not proven optimal",
    text:
      stopNote(stoppedBy) +
      estimate +
      (bound === null
        ? `The method ${method} gave no bound.`
        : `No design costs less than ${amountAtLeast(bound)} (gap ${percent(gap)}).`),
  };
}

function unprovenOrders({ details }) {
  const count = details?.unproven_assignments;
  if (!count) return [];
  return [
    `For ${counted(count, "customer")} the order of sites is the best found, and not proven best.`,
  ];
}

function unfinishedComparison({ comparison_stopped_by: stoppedBy }) {
  return stoppedBy ? [`The comparison lacks designs: ${cutShortBy(stoppedBy)} cut it short.`] : [];
}

export function designPage(data) {
  const view = readView(data, data.views[0]);
  const { solution, stress } = view;
  const [worst] = view.failures.sites;
  const everyday = everydayCost(view);
  const worstTotal = worst && everyday - stress.no_failure_cost + worst.cost;
  const unserved = stress.expected_unserved_demand;
  return [
    header(data, {
      subject: modelName(view.model),
      answer: answerOf(view),
      proof: proofOf(solution),
      story: [
        ...unprovenOrders(solution),
        ...savings(solution),
        ...unfinishedComparison(solution),
      ].join(" "),
      figures: [
        [
          view.publishedObjective ? "Published objective" : "Expected cost",
          amount(solution.objective),
          "failures included",
        ],
        ["If nothing fails", amount(everyday), "the everyday cost"],
        worst && [
          "If the worst site fails",
          worstTotal < Infinity ? amount(worstTotal) : cutOff(worst, view),
          worstTotal < Infinity
            ? `in all, with ${worst.parts[0].name} down`
            : `of demand, with ${worst.parts[0].name} down`,
        ],
        [
          "Demand unserved",
          ...(negligible(unserved, view.demand)
            ? [unserved > 0 ? "next to none" : "none", "on average"]
            : [percent(unserved / view.demand), `${amount(unserved)} on average`]),
        ],
      ],
    }),
    designSections(data, view),
    inputsSection(data, [
      ...problemFacts(view),
      solution.method !== "given" && [
        "Method",
        `${solution.method}, ${duration(solution.seconds)}`,
      ],
    ]),
  ];
}

export function infeasiblePage(data) {
  return [
    header(data, {
      subject: modelName(data.model),
      answer: "No design is feasible.",
      story: `${capitalized(data.reason)}.`,
    }),
    inputsSection(data, [["Model", data.model]]),
  ];
}
