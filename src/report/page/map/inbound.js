// The flows from the sources to the sites, as wide as they are large.

import { max, rollups, sum } from "d3-array";

import { amount, negligible } from "../format.js";
import { withTooltip } from "../tooltip.js";
import { linePath } from "./ground.js";

/** The products of one source and site share a line. */
function lanesOf({ flows }) {
  const located = flows.filter(({ source, site }) => source.at && site.at);
  const laneOf = (own) => ({ ...own[0], own, everyday: sum(own, (flow) => flow.everyday) });
  const ends = [({ source }) => source, ({ site }) => site];
  return rollups(located, laneOf, ...ends).flatMap(([, bySite]) => bySite.map(([, lane]) => lane));
}

const sentOn = ({ own }, { inbound }) => sum(own, (flow) => inbound.get(flow));

/** Whether it carries more than on any day, by enough to be seen. */
const hasGrown = (lane, outcome) => sentOn(lane, outcome) > 1.01 * lane.everyday;

export const anyInboundGrown = ({ inbound }, outcome) =>
  lanesOf(inbound).some((lane) => hasGrown(lane, outcome));

function describeLane({ source, site, own }, { inbound }) {
  const line = (flow) => {
    const [now, usual] = [inbound.get(flow) ?? 0, flow.everyday];
    const before = negligible(Math.abs(now - usual), usual) ? "" : `, usually ${amount(usual)}`;
    return now + usual > 0 && `${flow.product ?? "Sends"}: ${amount(now)}${before}`;
  };
  return [`${source.name} → ${site.name}`, ...own.map(line)];
}

export function inboundLayer({ inbound }, outage, { free }) {
  const lanes = lanesOf(inbound);
  if (lanes.length === 0) return () => {};
  const largest = max(lanes, (lane) => lane.everyday) || 1;
  const layer = free.append("g");
  return (place) => {
    const { outcome } = outage;
    layer
      .selectAll("path")
      .data(lanes.filter((lane) => sentOn(lane, outcome) > 0))
      .join("path")
      .attr("class", (lane) => (hasGrown(lane, outcome) ? "inbound grown" : "inbound"))
      .attr("d", ({ source, site }) => linePath([place(source.at), place(site.at)]))
      .style(
        "stroke-width",
        (lane) => 1 + 5 * Math.min(1.5, sentOn(lane, outcome) / largest) ** 0.7,
      )
      .call(withTooltip, (lane) => describeLane(lane, outcome));
  };
}
