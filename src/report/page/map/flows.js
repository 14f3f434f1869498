// The lines and the customers of a design's map, joined into long paths: thousands redraw at once.

import { max, sum } from "d3-array";

import { isUnserved } from "../model/products.js";
import { circlePath, linePath } from "./ground.js";
import { crossPath } from "./marks.js";

/** In the order in which they are painted. */
export const strokes = ["backup", "primary", "rerouted", "spotlight"];
export const fills = ["customer", "customer moved", "left-out", "unserved"];

/** The radius of a customer: area follows demand, and all together cover a small part of the map. */
export function radiusScale(customers, width, height) {
  const demand = (customer) => customer.demand;
  const perDemand = Math.min(
    Math.min(15, width / 40) ** 2 / max(customers, demand),
    (0.012 * width * height) / sum(customers, demand),
  );
  const least = customers.length > 1000 ? 0.9 : 1.6;
  return (customer, zoom) =>
    Math.max(least, Math.sqrt(perDemand * customer.demand) || 0) * Math.min(zoom ** 0.3, 2.2);
}

/**
 * By the names of `strokes` and `fills`: pairs of a key and path data. Each site's customers have
 * paths of their own, so a failure repaints only its part of the map. `spotlit` is a site or a
 * customer.
 */
export function flowPaths(view, { services, cover }, { place, radiusOf, backups, spotlit }) {
  const paths = Object.fromEntries([...strokes, ...fills].map((name) => [name, new Map()]));
  let key;
  const add = (name, piece) => {
    if (!paths[name].has(key)) paths[name].set(key, new Set());
    paths[name].get(key).add(piece);
  };
  const line = (name, ...stops) => {
    for (let k = 1; k < stops.length; k++) {
      const [from, to] = [stops[k - 1]?.at, stops[k]?.at];
      if (from && to) add(name, linePath([place(from), place(to)]));
    }
  };
  view.customers.forEach((customer, i) => {
    const { site, backup, tried, route, moved, parts } = services[i];
    key = (tried?.[0] ?? site)?.site;
    const lit = spotlit !== null && (spotlit === customer || spotlit === site);
    if (route) {
      if (lit) for (const link of route) line("spotlight", link.from, link.to);
      // The links in use have lines of their own.
      for (const link of route) if (!link.used) line("rerouted", link.from, link.to);
    } else if (parts) {
      for (const part of parts) {
        line(part.added ? "rerouted" : "primary", customer, part.site);
        if (spotlit === customer || spotlit === part.site) line("spotlight", customer, part.site);
      }
    } else {
      // Those who learn of a failure on arrival travel on from the site that is down.
      const stops = view.travelsOn ? [customer, ...tried, site] : [customer, site];
      line(moved ? "rerouted" : "primary", ...stops);
      if (lit) line("spotlight", ...stops);
      if (backups || lit) line("backup", view.travelsOn ? site : customer, backup);
    }
    if (!customer.at) return;
    const [point, radius] = [place(customer.at), radiusOf(customer)];
    if (cover?.leftOut[i]) {
      add("left-out", circlePath(point, Math.max(2.2, radius)));
      return;
    }
    if (isUnserved(customer, services[i])) {
      add("unserved", crossPath(point, Math.max(3, 0.7 * radius)));
    }
    if (site || !isUnserved(customer, services[i])) {
      add(moved ? "customer moved" : "customer", circlePath(point, radius));
    }
  });
  return (name) => Array.from(paths[name], ([owner, pieces]) => [owner, [...pieces].join("")]);
}
