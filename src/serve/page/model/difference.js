// How two designs differ. Each is as src/serve/figures.cpp writes it.

import { counted, listed } from "../../../report/page/format.js";

/** An id alone does not tell, as two files may both number their rows. */
const isSameSite = (one, other) =>
  String(one.at) === String(other.at) || (one.name !== one.id && one.name === other.name);

/** The sites that `after` has and `before` lacks, and the other way round. */
export function siteDifference(before, after) {
  const only = (one, other) => {
    const byId = new Map(other.sites.map((site) => [site.id, site]));
    return one.sites.filter((site) => !(byId.has(site.id) && isSameSite(site, byId.get(site.id))));
  };
  return { opened: only(after, before), closed: only(before, after) };
}

/** "opens Leeds, and closes 3 sites": at most `most` of each are named. */
export function movesText(before, after, most) {
  const { opened, closed } = siteDifference(before, after);
  const names = (sites) =>
    sites.length > most ? counted(sites.length, "site") : listed(sites.map(({ name }) => name));
  const clauses = [
    opened.length > 0 && `opens ${names(opened)}`,
    closed.length > 0 && `closes ${names(closed)}`,
  ];
  return clauses.filter(Boolean).join(", and ") || "has the same sites";
}
