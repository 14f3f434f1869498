// One design with its places, from what src/report/views.cpp writes.

import { sum } from "d3-array";

import { orInfinity } from "../format.js";
import { wordsFor } from "./goal.js";
import { readNetwork } from "./network.js";

export function readCandidates(places) {
  return places.sites.map(([id, name, at]) => ({ id, name: name || id, at }));
}

export function readView(data, raw) {
  const places = data.places[raw.places];
  const { solution } = raw;
  const { stress } = solution;
  const customers = places.customers.map(([name, at, demand]) => ({ name, at, demand }));
  const candidates = readCandidates(places);
  // The planning page adds the sites that the user has marked as today's.
  const today = new Set(data.today);
  const sites = raw.open.map((open, k) => ({
    ...candidates[open.site],
    ...open,
    existing: open.existing || today.has(candidates[open.site].id),
    load: stress.loads[k],
    use: solution.capacity_use?.[k],
  }));
  const unserved = raw.unserved.map(([i, site, distance]) =>
    Object.assign(customers[i], { nearest: sites[site] && { site: sites[site], distance } }),
  );
  const siteById = new Map(sites.map((site) => [site.id, site]));
  const network = raw.network && readNetwork(raw.network, customers, candidates, sites);

  const impactOf = (impact, parts) => ({
    parts,
    cost: orInfinity(impact.cost),
    unserved: impact.unserved_demand,
    covered: impact.covered_demand,
  });
  const ofSites = (impact) =>
    impactOf(
      impact,
      (impact.sites ?? [impact.site]).map((id) => siteById.get(id)),
    );
  const ofLinks = (impact) => impactOf(impact, (impact.links ?? [impact.link]).map(network.linkOf));
  const failures = {
    sites: stress.single_failures.map(ofSites),
    worstSites: stress.worst_failures.map(ofSites),
    links: (stress.single_link_failures ?? []).map(ofLinks),
    worstLinks: (stress.worst_link_failures ?? []).map(ofLinks),
  };
  for (const { parts, cost } of [...failures.sites, ...failures.links]) parts[0].costAlone = cost;
  for (const { parts, covered } of failures.sites) parts[0].coveredAlone = covered;

  return {
    model: solution.model,
    ...raw.traits,
    goal: solution.goal,
    words: wordsFor(solution.goal),
    solution,
    stress,
    reach: solution.standards?.reach ?? null,
    inReach: raw.in_reach,
    onEarth: places.on_earth,
    hasMap: sites.some((site) => site.at) || customers.some((customer) => customer.at),
    publishedObjective: raw.published_objective,
    levelsBind: raw.levels_bind,
    demand: sum(customers, (customer) => customer.demand),
    customers,
    unserved,
    candidates,
    sites,
    network,
    plans: raw.plans,
    outcomes: raw.outcomes,
    failures,
    scenarios: (stress.scenarios ?? []).map((scenario, k) => ({
      name: scenario.scenario,
      probability: scenario.probability,
      cost: orInfinity(scenario.cost),
      unserved: scenario.unserved_demand,
      footprints: places.hazards[k].footprints,
      risks: new Map(raw.struck[k].map(([site, risk]) => [sites[site], risk])),
    })),
  };
}
