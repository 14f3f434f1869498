// Which site a pointer means: that of the mark which it sees on top.

import { least } from "d3-array";

/** In pixels from a mark's centre. */
const radii = { centre: 1.2, candidate: 4.5, banned: 8, open: 10, near: 16 };

/**
 * `sites` have an id and their `distance` from the pointer. `marked`, `banned` and `open` are sets
 * of ids. The user's marks lie on top; `candidatesOnTop` says which of the others comes next.
 * Returns the site, or undefined, and how many `others` are too close to tell apart.
 */
export function pick(sites, { marked, banned, open, candidatesOnTop }) {
  const near = sites.filter(({ distance }) => distance < radii.near);
  const nearest = (radius, test) =>
    least(
      near.filter(({ id, distance }) => distance <= radius && test(id)),
      ({ distance }) => distance,
    );
  const site =
    nearest(radii.centre, (id) => marked.has(id)) ??
    nearest(radii.centre, (id) => open.has(id)) ??
    nearest(radii.banned, (id) => banned.has(id)) ??
    nearest(radii.candidate, (id) => marked.has(id) || (candidatesOnTop && !open.has(id))) ??
    nearest(radii.open, (id) => open.has(id)) ??
    nearest(radii.near, () => true);
  const others = near.filter((one) => one !== site && one.distance <= radii.candidate).length;
  return { site, others };
}
