// The map of the plan, with a choice of what a click on it does.

import { pointer } from "d3-selection";
import { zoomTransform } from "d3-zoom";

import { button, el, fill } from "../../../report/page/dom.js";
import { counted } from "../../../report/page/format.js";
import { legendItems, pathIcon } from "../../../report/page/map/marks.js";
import { hideTooltip, showTooltip } from "../../../report/page/tooltip.js";
import { addSite, canAddSites, sitesOf, toggleStatus, toggleToday } from "../model/sites.js";
import { store } from "../model/store.js";
import { Board } from "./board.js";
import { candidateLayer, markedSites, markLayer, openOn, outlines } from "./layers.js";
import { pick } from "./picking.js";

/** Where sites overlap, those that a tool is mostly meant for lie on top. */
const tools = [
  { label: "Fail a site", hint: "Click an open site to see what happens when it is down." },
  {
    label: "Force open",
    hint: "Click a candidate, and the plan must use it. Click again to take that back.",
    onSite: (id) => toggleStatus(id, "force-open"),
    candidatesOnTop: true,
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
    candidatesOnTop: true,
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

function namesOnTop({ free }) {
  free.selectAll(".names").raise();
  return () => {};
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

  /** The site that the tool would take, if any, and the point of the ground. */
  function under(event) {
    const { canvas } = board;
    const transform = zoomTransform(canvas.svg.node());
    const [x, y] = transform.invert(pointer(event, canvas.svg.node()));
    const measured = ({ id, name, at }) => {
      const [across, down] = at ? canvas.ground.project(at) : [Infinity, 0];
      return { id, name, distance: Math.hypot(across - x, down - y) * transform.k };
    };
    const marks = markedSites();
    const picked = pick(tool.onSite ? sitesOf(board.shown).map(measured) : [], {
      marked: new Set(Object.values(marks).flat()),
      banned: new Set(marks.banned),
      open: openOn(canvas),
      candidatesOnTop: tool.candidatesOnTop,
    });
    return { ...picked, point: canvas.ground.invert([x, y]) };
  }

  function hover(event) {
    const { site, others } = under(event);
    const crowded = others > 0 && `Zoom in for ${counted(others, "more site")} here`;
    if (site) showTooltip([site.name, tool.label, crowded], event.clientX, event.clientY);
    else hideTooltip();
  }

  // A click tells its position only to the whole pixel, which may be a neighbour's.
  let pressed = null;
  function click(event) {
    hideTooltip();
    // The second of a double click would take the first back, or add a second site.
    if (event.detail > 1) return;
    const { site, point } = under(pressed ?? event);
    const digits = board.shown.places.on_earth ? 6 : 7;
    if (site) tool.onSite(site.id);
    else if (point?.every(Number.isFinite))
      tool.onGround?.(point.map((v) => +v.toPrecision(digits)));
  }

  /** The report's layers hear nothing of the pointer while another tool is chosen. */
  function intercept(type, act) {
    const listener = (event) => {
      const onMap = board.canvas?.svg.node().contains(event.target);
      if (tool === tools[0] || !onMap || event.buttons) return;
      event.stopPropagation();
      act?.(event);
    };
    holder.addEventListener(type, listener, true);
  }
  holder.addEventListener("pointerdown", (event) => (pressed = event), true);
  intercept("pointermove", hover);
  intercept("click", click);
  intercept("dblclick");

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
    const below = candidateLayer(shown, () => tool !== tools[0] && !tool.candidatesOnTop);
    const above = candidateLayer(shown, () => tool.candidatesOnTop);
    const frame = board.show(shown, [below, ...furnishers, above, namesOnTop, markLayer(shown)]);
    if (holder.firstChild !== frame.node) fill(holder, frame.node);
    return { node, redraw: frame.redraw };
  }
  return { show, update };
}
