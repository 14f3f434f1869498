// What the planning page adds to the report's map. Each is as mapFrame() takes it.

import { crowdDots, isCrowd } from "../../../report/page/map/crowd.js";
import { radiusScale } from "../../../report/page/map/flows.js";
import { circlePath } from "../../../report/page/map/ground.js";
import {
  drawLabels,
  drawSites,
  pathIcon,
  shapes,
  siteSize,
} from "../../../report/page/map/marks.js";
import { readCustomers } from "../../../report/page/model/products.js";
import { readSourcePlaces } from "../../../report/page/model/sources.js";
import { withTooltip } from "../../../report/page/tooltip.js";
import { newSites, sitesOf, sitesUnder, todaysSites } from "../model/sites.js";

const mostMarksDrawn = 2500;

/** Around a site, each of its own shape. */
export const outlines = {
  candidate: "m0,-3.5l3.5,3.5l-3.5,3.5l-3.5,-3.5z",
  forced: "m-11,0a11,11 0 1 0 22,0a11,11 0 1 0 -22,0",
  banned: "m-7,0a7,7 0 1 0 14,0a7,7 0 1 0 -14,0m2,5l10,-10",
  today: "m-11,-11h22v22h-22z",
  added: "m-7,0h14m-7,-7v14",
  fault: "m0,-6.5l6,10.5h-12z",
};

const at = ([x, y]) => `M${x.toFixed(1)},${y.toFixed(1)}`;

/** Before there is a design to colour them. */
export function customerLayer({ places }) {
  const customers = readCustomers(places).customers.filter((customer) => customer.at);
  return (canvas) => {
    if (isCrowd(customers)) return crowdDots(customers, canvas).paint;
    const radius = radiusScale(customers, canvas.width, canvas.height);
    const path = canvas.free.append("path").attr("class", "customer");
    return (place, zoom) =>
      path.attr("d", customers.map((one) => circlePath(place(one.at), radius(one, zoom))).join(""));
  };
}

const locatedSources = ({ places }) => readSourcePlaces(places).filter((source) => source.at);

/** Where no one design tells which are in use. */
export function sourceLayer(shown) {
  return ({ free }) => {
    const marks = free
      .append("g")
      .selectAll("path")
      .data(locatedSources(shown))
      .join("path")
      .attr("class", "mark-source")
      .attr("d", shapes.source)
      .call(withTooltip, ({ name }) => [name, "A source"]);
    return (place) => marks.attr("transform", (source) => `translate(${place(source.at)})`);
  };
}

export const sourceEntry = (shown) =>
  locatedSources(shown).length > 0 && [pathIcon("mark-source", shapes.source), "Source"];

/** Of very many points in sight, only some are drawn until the user zooms in. */
function thinnedPath(points, outline, { width, height }) {
  const inSight = points.filter(([x, y]) => x > 0 && x < width && y > 0 && y < height);
  const step = Math.ceil(inSight.length / mostMarksDrawn);
  return inSight.map((point, k) => (k % step === 0 ? at(point) + outline : "")).join("");
}

/** The ids of the sites that the map shows as open. */
export const openOn = ({ svg }) =>
  new Set(
    svg
      .selectAll(".site:not(.source)")
      .data()
      .map(({ id }) => id),
  );

/** `wanted()` says whether to draw them. Open sites have marks of their own. */
export function candidateLayer(shown, wanted = () => true) {
  const sites = sitesOf(shown).filter((site) => site.at);
  return (canvas) => {
    const path = canvas.free.append("path").attr("class", "mark candidate");
    return (place) => {
      const open = openOn(canvas);
      const points = (wanted() ? sites : []).flatMap((site) =>
        open.has(site.id) ? [] : [place(site.at)],
      );
      path.attr("d", thinnedPath(points, outlines.candidate, canvas));
    };
  };
}

/** `placesNow()` gives the {name, at} of those that an error is about. */
export function faultLayer(placesNow) {
  return (canvas) => {
    const path = canvas.free.append("path").attr("class", "mark at-fault");
    const names = canvas.free.append("g").attr("class", "names").attr("aria-hidden", true);
    return (place) => {
      const places = placesNow();
      const points = places.map((one) => place(one.at));
      path.attr("d", thinnedPath(points, outlines.fault, canvas));
      drawLabels(names, places.slice(0, mostMarksDrawn), place, canvas.width, canvas.height);
    };
  };
}

/** The ids that have each mark. */
export function markedSites() {
  return {
    today: todaysSites(),
    forced: [...sitesUnder("force-open")],
    banned: [...sitesUnder("ban")],
    added: newSites().map(({ id }) => id),
  };
}

export function markLayer(shown) {
  const { byId } = sitesOf(shown);
  return ({ free }) => {
    const layer = free.append("g");
    const pathOf = (place, [kind, ids]) =>
      ids
        .map((id) => byId.get(id)?.at)
        .map((point) => (point ? at(place(point)) + outlines[kind] : ""))
        .join("");
    return (place) =>
      layer
        .selectAll("path")
        .data(Object.entries(markedSites()))
        .join("path")
        .attr("class", ([kind]) => `mark ${kind}`)
        .attr("d", (entry) => pathOf(place, entry));
  };
}

/** `sitesNow()` gives {id, name, at, kind}; the kind is a class. A `key` tells equal ids apart. */
export function openSiteLayer(sitesNow) {
  return ({ free, width, height }) => {
    const names = free.append("g").attr("class", "names").attr("aria-hidden", true);
    const marks = free.append("g");
    return (place, zoom) => {
      const sites = sitesNow().filter((site) => site.at);
      const size = siteSize(sites.length, width, height, zoom);
      marks
        .selectChildren()
        .data(sites, (site) => site.key ?? site.id)
        .join((enter) =>
          enter
            .append("g")
            .attr("class", (site) => site.kind)
            .call(drawSites)
            .call(withTooltip, (site) => [site.name]),
        )
        .attr("transform", (site) => `translate(${place(site.at)})scale(${size})`);
      drawLabels(names, sites, place, width, height);
    };
  };
}
