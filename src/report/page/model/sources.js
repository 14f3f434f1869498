// The plants and ports, and what they send to the sites.

import { sum } from "d3-array";

import { orInfinity } from "../format.js";

export function readSourcePlaces({ sources = [] }) {
  return sources.map(([id, name, at]) => ({ id, name: name || id, at, isSource: true }));
}

/** A source may have the name of a site. */
export const titleOf = ({ name, isSource }) => (isSource ? `the source ${name}` : name);

/** All of them. They have the `load` and the `use` of a site, so the two can be shown alike. */
export function readSources(places, { solution, source_risks: risks }) {
  return readSourcePlaces(places).map((place, k) => {
    const own = solution.sources[k];
    return {
      ...place,
      ...own,
      risk: risks[k],
      load: { everyday_demand: own.everyday_supply, expected_demand: own.expected_supply },
      use: { capacity: sum(own.supplies, ({ capacity }) => orInfinity(capacity)) },
    };
  });
}

/**
 * Each source, site and product that has a flow in some outcome, and for each of `outcomes` a map
 * of those flows to their amounts. `parts` are the open sites and then the sources in use.
 */
export function readInbound(parts, products, outcomes = []) {
  const flows = new Map();
  const flowOf = (from, to, k) => {
    const key = [from, to, k].join();
    const [source, site] = [parts[from], parts[to]];
    if (!flows.has(key)) flows.set(key, { source, site, product: products[k], expected: 0 });
    return flows.get(key);
  };
  const amounts = outcomes.map(({ deliveries }) => {
    const sent = new Map();
    for (const [from, to, k, amount] of deliveries) {
      const flow = flowOf(from, to, k);
      sent.set(flow, (sent.get(flow) ?? 0) + amount);
    }
    return sent;
  });
  const siteNumbers = new Map(parts.flatMap((part, k) => (part.isSource ? [] : [[part.id, k]])));
  parts.forEach((source, from) => {
    for (const { site, product, expected_flow: expected } of source.flows ?? []) {
      const k = Math.max(0, products.indexOf(product));
      flowOf(from, siteNumbers.get(site), k).expected += expected;
    }
  });
  for (const flow of flows.values()) flow.everyday = amounts[0].get(flow) ?? 0;
  return { flows: [...flows.values()], amounts };
}
