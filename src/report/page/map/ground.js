// What lies under a map: a projection that fits the places, and coasts or a plain grid.

import { extent, max } from "d3-array";
import {
  geoAzimuthalEqualArea,
  geoCentroid,
  geoCircle,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
import { scaleLinear } from "d3-scale";
import { feature, mesh } from "topojson-client";

import { readJson } from "../dom.js";
import { brief } from "../format.js";

const earthRadiusKm = 6371.0088;
export const kmInMile = 1.609344;
/** Closer in than this, Natural Earth's coasts would put harbours out at sea. */
const leastKmWithCoasts = 60;

let shapes;

function naturalEarth() {
  if (!shapes) {
    const { world, inland } = readJson("basemap");
    const shared = (a, b) => a !== b;
    shapes = {
      land: feature(world, world.objects.land),
      states: mesh(inland, inland.objects.subunits, shared),
      lakes: feature(inland, inland.objects.lakes),
      borders: mesh(world, world.objects.countries, shared),
    };
  }
  return shapes;
}

/** The scale and the size of picture at which a box of this shape fills the width. */
function fit(spanX, spanY, width) {
  const margin = Math.min(44, width / 14);
  const inner = width - 2 * margin;
  const tallest = Math.min(620, width * 1.2);
  const height = Math.max(
    Math.min(440, width * 0.8),
    Math.min(tallest, (inner * spanY) / spanX + 2 * margin),
  );
  return { height, scale: Math.min(inner / spanX, (height - 2 * margin) / spanY) };
}

function boxOf(points, leastSpan) {
  const [left, right] = extent(points, (point) => point[0]);
  const [low, high] = extent(points, (point) => point[1]);
  const least = Math.max(right - left, high - low) / 100 || leastSpan;
  return {
    middle: [(left + right) / 2, (low + high) / 2],
    spans: [Math.max(right - left, least), Math.max(high - low, least)],
  };
}

export function earth(points, width, unit) {
  const centre = geoCentroid({ type: "MultiPoint", coordinates: points }).map((x) => x || 0);
  const regional = max(points, (point) => geoDistance(point, centre)) < 1;
  const projection = regional
    ? geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).clipAngle(120)
    : geoEqualEarth();
  const { middle, spans } = boxOf(points.map(projection.scale(1).translate([0, 0])), 0.1);
  const { height, scale } = fit(...spans, width);
  projection
    .scale(scale)
    .translate([width / 2 - scale * middle[0], height / 2 - scale * middle[1]])
    .clipExtent([
      [-width, -height],
      [2 * width, 2 * height],
    ]);
  const path = geoPath(projection).digits(2);
  const kmPerPixel = earthRadiusKm / scale;
  const coasts = kmPerPixel * width > leastKmWithCoasts;
  return {
    height,
    project: projection,
    invert: projection.invert,
    disc: (at, km) =>
      path(
        geoCircle()
          .center(at)
          .radius((km / earthRadiusKm) * (180 / Math.PI))(),
      ),
    ruler: regional && { unit, perPixel: kmPerPixel / (unit === "mi" ? kmInMile : 1) },
    paint(layer) {
      if (!coasts) return;
      layer
        .append("path")
        .attr("class", "sea")
        .attr("d", path({ type: "Sphere" }));
      for (const [name, shape] of Object.entries(naturalEarth())) {
        layer.append("path").attr("class", name).attr("d", path(shape));
      }
    },
    annotate() {},
    credit: coasts && "Natural Earth",
  };
}

export function plane(points, width) {
  const { middle, spans } = boxOf(points, 1);
  const { height, scale } = fit(...spans, width);
  const axis = (k, range) =>
    scaleLinear(
      [-1, 1].map((side) => middle[k] + (side * Math.max(...range)) / 2 / scale),
      range,
    );
  const x = axis(0, [0, width]);
  const y = axis(1, [height, 0]);
  return {
    height,
    project: (at) => [x(at[0]), y(at[1])],
    invert: (point) => [x.invert(point[0]), y.invert(point[1])],
    disc: (at, radius) => circlePath([x(at[0]), y(at[1])], radius * scale),
    paint() {},
    annotate(layer, transform) {
      const [across, up] = [transform.rescaleX(x), transform.rescaleY(y)];
      const xs = across.ticks(width / 110).filter((tick) => across(tick) > 30);
      const ys = up.ticks(height / 110).filter((tick) => up(tick) < height - 24 && up(tick) > 14);
      const label = (tick) => (Math.abs(tick) < 1e8 ? String(tick) : brief(tick));
      layer
        .selectAll("path")
        .data([
          ...xs.map((tick) => `M${across(tick)},0V${height}`),
          ...ys.map((tick) => `M0,${up(tick)}H${width}`),
        ])
        .join("path")
        .attr("d", (line) => line);
      layer
        .selectAll("text")
        .data([
          ...xs.map((tick) => [across(tick) + 4, height - 5, tick]),
          ...ys.map((tick) => [4, up(tick) - 4, tick]),
        ])
        .join("text")
        .attr("x", (tick) => tick[0])
        .attr("y", (tick) => tick[1])
        .text((tick) => label(tick[2]));
    },
  };
}

const short = (value) => Math.round(value * 10) / 10;

export function circlePath([x, y], radius) {
  const r = short(radius);
  return `M${short(x - r)},${short(y)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

export function linePath(points) {
  return `M${points.map(([x, y]) => `${short(x)},${short(y)}`).join("L")}`;
}
