// Customers too many for shapes: dots written straight into a bitmap, and a sample of their lines.

import { pointer } from "d3-selection";
import { zoomTransform } from "d3-zoom";

import { hideTooltip, showTooltip } from "../tooltip.js";

const mostAsShapes = 5000;
const mostLines = 600;
const reachOfPointer = 8;

export const isCrowd = (customers) => customers.length > mostAsShapes;

/** In the order in which they are painted. The colours are those of styles/map.css. */
const looks = {
  usual: { colour: [70, 135, 195, 190] },
  moved: { colour: [229, 138, 0, 255], extra: 1 },
  lost: { colour: [20, 33, 46, 255], extra: 1 },
};
const pixelOf = ({ colour }) => new Uint32Array(Uint8Array.from(colour).buffer)[0];

/** Each customer must have a place. `paint()` takes the positions of those with each look. */
export function crowdDots(customers, { svg, free, ground, width, height }) {
  const ratio = Math.min(window.devicePixelRatio, 2);
  const [across, down] = [width, height].map((length) => Math.ceil(length * ratio));
  const context = free
    .append("foreignObject")
    .attr("class", "crowd")
    .attr("width", width)
    .attr("height", height)
    .append("xhtml:canvas")
    .attr("width", across)
    .attr("height", down)
    .node()
    .getContext("2d");
  const image = context.createImageData(across, down);
  const pixels = new Uint32Array(image.data.buffer);
  const [xs, ys] = [0, 1].map(() => new Float64Array(customers.length));
  customers.forEach(({ at }, i) => ([xs[i], ys[i]] = ground.project(at)));
  const everyone = { usual: Uint32Array.from(customers.keys()) };

  /** Returns those that are in sight, by look. */
  function plot(byLook = everyone) {
    const { k, x, y } = zoomTransform(svg.node());
    const inSight = {};
    pixels.fill(0);
    for (const [name, members] of Object.entries(byLook)) {
      const pixel = pixelOf(looks[name]);
      const base = customers.length > 30_000 ? 1 : 2;
      const side = Math.round(ratio * (Math.min(base * k ** 0.4, 6) + (looks[name].extra ?? 0)));
      const seen = (inSight[name] = []);
      for (const i of members) {
        const left = Math.round((xs[i] * k + x) * ratio - side / 2);
        const top = Math.round((ys[i] * k + y) * ratio - side / 2);
        if (!(left >= 0 && top >= 0 && left + side <= across && top + side <= down)) continue;
        seen.push(i);
        for (let row = top; row < top + side; row++) {
          for (let column = left; column < left + side; column++) {
            pixels[row * across + column] = pixel;
          }
        }
      }
    }
    context.putImageData(image, 0, 0);
    return inSight;
  }

  /** Pairs of points of the picture. */
  function stroke(lines, colour) {
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.strokeStyle = colour;
    context.lineWidth = 0.5;
    for (const [from, to] of lines) {
      context.beginPath();
      context.moveTo(...from);
      context.lineTo(...to);
      context.stroke();
    }
  }

  /** The position of the customer under the pointer, or -1. */
  function under(event) {
    const transform = zoomTransform(svg.node());
    const [x, y] = transform.invert(pointer(event, svg.node()));
    let [nearest, least] = [-1, (reachOfPointer / transform.k) ** 2];
    for (let i = 0; i < xs.length; i++) {
      const square = (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
      if (square < least) [nearest, least] = [i, square];
    }
    return nearest;
  }
  return { plot, stroke, under, paint: () => plot() };
}

/** In the place of the layer of flows. `describe` and `isLost` take a customer's position. */
export function crowdLayer(view, outage, canvas, { describe, isLost }) {
  const located = [...view.customers.keys()].filter((i) => view.customers[i].at);
  const dots = crowdDots(
    located.map((i) => view.customers[i]),
    canvas,
  );
  canvas.svg
    .on("pointermove.customers click.customers", (event) => {
      if (event.target.closest("[role=button], .halo") || event.buttons) return;
      const found = dots.under(event);
      if (found < 0) hideTooltip();
      else showTooltip(describe(located[found]), event.clientX, event.clientY);
    })
    .on("pointerleave.customers", hideTooltip);

  let sorted = {};
  return (place) => {
    const { services } = outage.outcome;
    if (sorted.services !== services) {
      sorted = { services, byLook: { usual: [], moved: [], lost: [] } };
      located.forEach((i, k) =>
        sorted.byLook[isLost(i) ? "lost" : services[i].moved ? "moved" : "usual"].push(k),
      );
    }
    const { usual, moved } = dots.plot(sorted.byLook);
    const linesOf = (members) => {
      const lines = [];
      for (let k = 0; k < members.length; k += Math.ceil(members.length / mostLines)) {
        const i = located[members[k]];
        const site = services[i].site?.at;
        if (site && !view.network) lines.push([place(view.customers[i].at), place(site)]);
      }
      return lines;
    };
    dots.stroke(linesOf(usual), "#1668b066");
    dots.stroke(linesOf(moved), "#e58a00aa");
  };
}
