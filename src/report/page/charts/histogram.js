import { max } from "d3-array";
import { scaleLinear, scaleSqrt } from "d3-scale";

import { amount, percent } from "../format.js";
import { withTooltip } from "../tooltip.js";
import { plot } from "./plot.js";

/** The simulated costs, and the share of them that lie beyond the chart. */
export function histogram(simulation, title = "Total cost") {
  const all = simulation.histogram;
  const widthOf = (bin) => bin.to - bin.from;
  const tail = widthOf(all.at(-1)) > 1.01 * widthOf(all[0]) ? all.at(-1) : null;
  const bins = all.filter((bin) => bin !== tail);
  const shareOf = (bin) => bin.outcomes / simulation.outcomes;
  const x = scaleLinear().domain([bins[0].from, bins.at(-1).to]);
  // Mostly nothing fails, and on a linear scale that one bar would hide all the others.
  const y = scaleSqrt().domain([0, max(bins, shareOf)]);
  y.ticks = () => [0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1].filter((tick) => tick <= y.domain()[1]);
  const marks = [
    ["Mean", simulation.mean],
    ["95th", simulation.percentile_95],
    ["99th", simulation.percentile_99],
  ].filter(([, value]) => value <= x.domain()[1]);

  const node = plot(
    {
      name: `Histogram of the simulated ${title === "Total cost" ? "costs" : title.toLowerCase()}`,
      height: 250,
      x,
      y,
      xTitle: title,
      yTitle: "Share of outcomes (square-root scale)",
      yFormat: percent,
    },
    (svg, box) => {
      svg
        .append("g")
        .selectAll("rect")
        .data(bins.filter((bin) => bin.outcomes > 0))
        .join("rect")
        .attr("class", (bin) => (bin.from > simulation.percentile_95 ? "bin extra" : "bin"))
        .attr("x", (bin) => x(bin.from))
        .attr("width", (bin) => Math.max(1, x(bin.to) - x(bin.from) - 1))
        .attr("y", (bin) => y(shareOf(bin)))
        .attr("height", (bin) => box.bottom - y(shareOf(bin)))
        .call(withTooltip, (bin) => [
          `${percent(shareOf(bin))} of outcomes`,
          `${amount(bin.from)} to ${amount(bin.to)}`,
        ]);
      marks.forEach(([text, value], k) => {
        const [at, top] = [x(value), box.top + 18 * k];
        const flip = at > box.right - 44;
        const mark = svg.append("g").attr("class", "mark");
        mark.append("path").attr("d", `M${at},${top}V${box.bottom}`);
        mark
          .append("text")
          .attr("x", at + (flip ? -5 : 5))
          .attr("y", top + 10)
          .attr("text-anchor", flip ? "end" : "start")
          .text(text);
      });
    },
  );
  return { node, beyond: tail ? shareOf(tail) : 0 };
}
