// A customer has a row for each product. Outages are played by rows, and shown by customers.

import { group, rollups, sort, sum } from "d3-array";

/** The `rows` of the problem, and the `customers`, each with the positions of its own rows. */
export function readCustomers({ customers: given, products = [] }) {
  const rows = given.map(([name, at, demand, k]) => ({ name, at, demand, product: products[k] }));
  if (products.length < 2) return { rows, customers: rows };
  const customers = [...group(rows.keys(), (i) => given[i][4]).values()].map((own) => {
    const { name, at } = rows[own[0]];
    return { name, at, demand: sum(own, (i) => rows[i].demand), own };
  });
  return { rows, customers };
}

export function isUnserved({ demand }, { site, unknown, lacking }) {
  return lacking > 0 || (!site && !unknown && demand > 0);
}

/** Of pairs of a row and its service. */
function jointService(all) {
  const needed = all.filter(([row]) => row.demand > 0);
  const [[, first]] = needed.length > 0 ? needed : all;
  if (needed.every(([, { site, parts }]) => !parts && site === first.site)) return first;
  const each = needed.flatMap(
    ([{ demand }, { site, moved, parts }]) =>
      parts ?? (site ? { site, served: demand, added: moved } : []),
  );
  const joined = (same) => ({
    site: same[0].site,
    served: sum(same, (part) => part.served),
    added: same.some((part) => part.added),
  });
  const parts = sort(
    rollups(each, joined, (part) => part.site).map(([, part]) => part),
    (part) => -part.served,
  );
  const lackOf = ([row, one]) => (isUnserved(row, one) ? (one.lacking ?? row.demand) : 0);
  return {
    site: parts[0]?.site ?? null,
    tried: [],
    route: first.route,
    parts,
    lacking: sum(needed, lackOf),
    moved: parts.some((part) => part.added),
  };
}

/** The same outcome with a service for each customer. Those of the rows are `byRow`. */
export function byCustomer({ rows, customers }, outcome) {
  if (rows === customers) return outcome;
  const { services: byRow, cover } = outcome;
  const services = customers.map(({ own }) => jointService(own.map((i) => [rows[i], byRow[i]])));
  const hasMoved = ({ moved, site, unknown }, i) =>
    moved && (site || unknown) && customers[i].demand > 0;
  return {
    ...outcome,
    byRow,
    services,
    moved: services.filter(hasMoved).length,
    cover: cover && {
      ...cover,
      leftOut: customers.map(({ own }) => own.some((i) => cover.leftOut[i])),
    },
  };
}
