// All that a page says about one design, below its headline.

import { el } from "../dom.js";
import { amount, counted } from "../format.js";
import { Outage } from "../model/outage.js";
import { alternativesSections } from "./alternatives.js";
import { inboundSection, productsSection, promiseSection, sourcesSection } from "./chain.js";
import { comparisonSection, distributionSection, expectedCostSection } from "./costs.js";
import {
  linkFailuresSection,
  scenariosSection,
  siteFailuresSection,
  sourceFailuresSection,
} from "./failures.js";
import { settingOf } from "./layout.js";
import { coverSection, rulesSection, unservedSection } from "./service.js";
import { linksSection, scenarioTableSection, sitesSection } from "./tables.js";
import { todaySection } from "./today.js";
import { whatIfSection } from "./what_if.js";

export function designSections(data, view) {
  const outage = new Outage(view);
  const [today, map] = [
    todaySection(view),
    whatIfSection(view, outage, settingOf(data, "unit") === "mi" ? "mi" : "km"),
  ];
  return [
    // On the planning page a click marks a site of today, and the map must stay under the pointer.
    data.is_live ? [map, today] : [today, map],
    el(
      "div.columns",
      {},
      coverSection(view, outage),
      expectedCostSection(view),
      promiseSection(view),
      rulesSection(view),
      comparisonSection(view),
      scenariosSection(view, outage),
      siteFailuresSection(view, outage),
      sourceFailuresSection(view, outage),
      linkFailuresSection(view, outage),
      distributionSection(view),
    ),
    alternativesSections(view),
    sitesSection(view, outage),
    sourcesSection(view, outage),
    inboundSection(view, outage),
    productsSection(view),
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
  sources,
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
    sources.length > 0 && ["Sources", amount(sources.length)],
    solution.products?.length > 1 && ["Products", amount(solution.products.length)],
    scenarios.length > 0 && ["Hazards", counted(scenarios.length, "scenario")],
    simulation && [
      "Simulation",
      `${counted(simulation.outcomes, "outcome")}, seed ${simulation.seed}`,
    ],
  ];
}
