// The map of the plan, with a choice of what a click on it does.

import { least } from "d3-array";
import { pointer, select } from "d3-selection";
import { zoomTransform } from "d3-zoom";

import { button, el, fill } from "../../../report/page/dom.js";
import { legendItems, pathIcon } from "../../../report/page/map/marks.js";
import { hideTooltip, showTooltip } from "../../../report/page/tooltip.js";
import { addSite, canAddSites, sitesOf, toggleStatus, toggleToday } from "../model/sites.js";
import { store } from "../model/store.js";
import { Board } from "./board.js";
import { candidateLayer, markedSites, markLayer, outlines } from "./layers.js";

const reachOfClick = 16;

const tools = [
  { label: "Fail a site", hint: "Click an open site to see what happens when it is down." },
  {
    label: "Force open",
    hint: "Click a candidate, and the plan must use it. Click again to take that back.",
    onSite: (id) => toggleStatus(id, "force-open"),
  },
  {
    label: "Ban",
    hint: "Click a site, and the plan must do without it. Click again to take that back.",
    onSite: (id) => toggleStatus(id, "ban"),
  },
  {
    label: "Open today",
    hint: "Click each site that you have now, to see what a change would save.",
    onSite: toggleToday,
  },
  { label: "Add candidate", hint: "Click where another site could go.", onGround: addSite },
];

const markNames = { today: "Open today", forced: "Must be open", banned: "Banned", added: "Added" };

export function markLegend(withCandidates) {
  const entry = (kind, text) => [pathIcon(`mark ${kind}`, `M0,0${outlines[kind]}`), text];
  return legendItems([
    withCandidates && entry("candidate", "Candidate"),
    ...Object.entries(markedSites()).map(
      ([kind, ids]) => ids.length > 0 && entry(kind, markNames[kind]),
    ),
  ]);
}

export function planMap() {
  const board = new Board("Map of the design");
  let [tool] = tools;
  let drawnFor = [];
  const hint = el("small");
  const legend = el("ul.legend", { "aria-label": "Marks" });
  const buttons = tools.map((one) =>
    button(one.label, () => {
      tool = one;
      update();
    }),
  );
  const holder = el("div");
  const node = el(
    "div.board",
    {},
    el("div.tools", { role: "group", "aria-label": "What a click on the map does" }, buttons, hint),
    holder,
    legend,
  );

  /** The report's layers hear nothing of the pointer while another tool is chosen. */
  function intercept(act) {
    return (event) => {
      const { canvas } = board;
      if (tool === tools[0] || !canvas?.svg.node().contains(event.target) || event.buttons) return;
      event.stopPropagation();
      const transform = zoomTransform(canvas.svg.node());
      const [x, y] = transform.invert(pointer(event, canvas.svg.node()));
      const missBy = (site) => {
        const point = site.at ? canvas.ground.project(site.at) : [Infinity, 0];
        return Math.hypot(point[0] - x, point[1] - y) * transform.k;
      };
      // An open site's mark hides its neighbours, and other sizes of itself.
      const open = event.target.matches(".site .body") && select(event.target).datum();
      const site = tool.onSite && (open || least(sitesOf(board.shown), missBy));
      act(event, site && missBy(site) < reachOfClick ? site : null, canvas.ground.invert([x, y]));
    };
  }
  const hover = (event, site) =>
    site ? showTooltip([site.name, tool.label], event.clientX, event.clientY) : hideTooltip();
  const click = (event, site, point) => {
    hideTooltip();
    const digits = board.shown.places.on_earth ? 6 : 7;
    if (site) tool.onSite(site.id);
    else if (point?.every(Number.isFinite))
      tool.onGround?.(point.map((v) => +v.toPrecision(digits)));
  };
  holder.addEventListener("pointermove", intercept(hover), true);
  holder.addEventListener("click", intercept(click), true);

  function update() {
    if (tool.onGround && !canAddSites()) [tool] = tools;
    buttons.forEach((one, k) => one.setAttribute("aria-pressed", tools[k] === tool));
    buttons.at(-1).hidden = !canAddSites();
    node.classList.toggle("editing", tool !== tools[0]);
    const now = [tool, store.question, store.input];
    if (now.every((value, k) => value === drawnFor[k])) return;
    drawnFor = now;
    hint.textContent = tool.hint;
    fill(legend, markLegend(tool !== tools[0]));
    board.frame?.redraw();
  }

  /** Puts these layers on the map. Returns what mapFrame() does. */
  function show(shown, ...furnishers) {
    const candidates = candidateLayer(shown, () => tool !== tools[0]);
    const frame = board.show(shown, [candidates, ...furnishers, markLayer(shown)]);
    if (holder.firstChild !== frame.node) fill(holder, frame.node);
    return { node, redraw: frame.redraw };
  }
  return { show, update };
}
