// All that a page says about one design, below its headline.

import { el } from "../dom.js";
import { amount, counted } from "../format.js";
import { Outage } from "../model/outage.js";
import { alternativesSections } from "./alternatives.js";
import { comparisonSection, distributionSection, expectedCostSection } from "./costs.js";
import { linkFailuresSection, scenariosSection, siteFailuresSection } from "./failures.js";
import { settingOf } from "./layout.js";
import { coverSection, rulesSection, unservedSection } from "./service.js";
import { linksSection, scenarioTableSection, sitesSection } from "./tables.js";
import { whatIfSection } from "./what_if.js";

export function designSections(data, view) {
  const outage = new Outage(view);
  return [
    whatIfSection(view, outage, settingOf(data, "unit") ?? "km"),
    el(
      "div.columns",
      {},
      coverSection(view, outage),
      expectedCostSection(view),
      rulesSection(view),
      comparisonSection(view),
      scenariosSection(view, outage),
      siteFailuresSection(view, outage),
      linkFailuresSection(view, outage),
      distributionSection(view),
    ),
    alternativesSections(view),
    sitesSection(view, outage),
    unservedSection(view),
    linksSection(view, outage),
    scenarioTableSection(view, outage),
  ];
}

/** For inputsSection(). */
export function problemFacts({
  model,
  customers,
  candidates,
  demand,
  scenarios,
  stress,
  solution,
}) {
  const { simulation } = stress;
  return [
    ["Model", model],
    solution.goal !== "cost" && ["Goal", solution.goal],
    solution.correlation > 0 && ["Correlation of failures", amount(solution.correlation)],
    ["Customers", `${amount(customers.length)}, with a demand of ${amount(demand)}`],
    ["Candidate sites", amount(candidates.length)],
    scenarios.length > 0 && ["Hazards", counted(scenarios.length, "scenario")],
    simulation && [
      "Simulation",
      `${counted(simulation.outcomes, "outcome")}, seed ${simulation.seed}`,
    ],
  ];
}
