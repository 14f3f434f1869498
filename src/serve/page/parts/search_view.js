// The plan while it has no design to report: the search as it goes, or the places at fault.

import { el, fill } from "../../../report/page/dom.js";
import { amount, amountAtLeast, counted, percent } from "../../../report/page/format.js";
import { legendItems, pathIcon, shapes, siteIcon } from "../../../report/page/map/marks.js";
import { wordsFor } from "../../../report/page/model/goal.js";
import { tiles } from "../../../report/page/sections/layout.js";
import { hasMap } from "../map/board.js";
import {
  customerLayer,
  faultLayer,
  openSiteLayer,
  outlines,
  sourceEntry,
  sourceLayer,
} from "../map/layers.js";
import { customerAt, mentionsIn } from "../model/mentions.js";
import { choiceOf } from "../model/question.js";
import { sitesOf } from "../model/sites.js";
import { isFresh, phase, store, watch } from "../model/store.js";
import { isBusy } from "./status.js";

const millisecondsToTick = 250;
const mostFaultsListed = 300;

let heard = {};

/** The server tells the time only with its news, and a search may have none for minutes. */
function secondsOfSearch() {
  if (heard.news !== store.news) heard = { news: store.news, at: performance.now() };
  return Math.floor(store.news.progress?.seconds + (performance.now() - heard.at) / 1000);
}

watch(secondsOfSearch);

function progressFigures() {
  const { objective, lower_bound: bound, open_sites: sites } = store.news.progress;
  const found = phase() !== "reading" && objective !== null;
  const bounded = found && bound !== null;
  return [
    ["Best so far", found ? amount(objective) : "–", wordsFor(choiceOf("goal"))?.objective],
    ["Bound", bounded ? amountAtLeast(bound) : "–", "no design does better"],
    ["Gap", bounded ? percent(objective > 0 ? Math.max(0, 1 - bound / objective) : 0) : "–"],
    ["Sites", found ? amount(sites) : "–"],
    ["Time", isFresh(store.news) ? `${amount(secondsOfSearch())} s` : "–"],
  ];
}

/** Those that the error names, and all the customers who are left out. It may count `more`. */
function placesAtFault() {
  const { places, news, answer } = store;
  const { reason = news.error, left_out: leftOut = [] } = phase() === "done" ? answer.report : {};
  const named = mentionsIn(reason, places).map(({ place }) => place);
  const all = [...named, ...leftOut.map((position) => customerAt(position, places))];
  // A customer may be a site too.
  const distinct = [...new Map(all.map((place) => [`${place.id} ${place.at}`, place])).values()];
  return { places: distinct, more: leftOut.length === 0 && / and \d+ more/.test(reason) };
}

function faultsPanel({ places, more }) {
  const title = `${more ? "The first " : ""}${counted(places.length, "place")} at fault`;
  const unlisted = places.length - mostFaultsListed;
  return el(
    "aside.panel.faults",
    {},
    el("h3", {}, pathIcon("mark at-fault", `M0,0${outlines.fault}`), title),
    el(
      "ul",
      { "aria-label": title, tabindex: 0 },
      places.slice(0, mostFaultsListed).map(({ name }) => el("li", {}, name)),
      unlisted > 0 && el("li", {}, `and ${amount(unlisted)} more`),
    ),
  );
}

function searchHeader() {
  const figures = el("div");
  const node = el(
    "header.searching",
    {},
    el("h1", {}, "Looking for the best design…"),
    el("p.proof", {}, "It is proven once the gap is closed. Stop keeps the best so far."),
    figures,
  );
  let tick = null;
  function update() {
    clearTimeout(tick);
    node.hidden = !isBusy();
    if (node.hidden) return;
    fill(figures, tiles("dl.figures", progressFigures()));
    tick = setTimeout(() => node.isConnected && update(), millisecondsToTick);
  }
  return { node, update };
}

export function searchView(map) {
  const { places } = store;
  const sites = sitesOf();
  let [best, faults, drawn] = [[], null, null];
  const frame =
    hasMap(places) &&
    map.show(
      places,
      customerLayer(places),
      sourceLayer(places),
      openSiteLayer(() => best),
      faultLayer(() => faults?.places.filter(({ at }) => at) ?? []),
    );
  const top = searchHeader();
  const legend = el("ul.legend");
  const below = el("div.what-if", {}, frame?.node, frame && legend);
  function update() {
    top.update();
    // Below an earlier answer, the map may still be of other places.
    const live = isBusy() && isFresh(store.input) && places === store.places;
    best = live ? store.news.progress.open.map((j) => sites[j]) : [];
    const now = [isBusy() || store.news.run, ...best.map(({ id }) => id)].join();
    if (now === drawn) return;
    [drawn, faults] = [now, isBusy() ? null : placesAtFault()];
    below.querySelector(".faults")?.remove();
    if (faults?.places.length > 0) below.append(faultsPanel(faults));
    if (!frame) return;
    frame.redraw();
    const entries = [
      isBusy() && [siteIcon({}), "Site of the best design so far"],
      [pathIcon("customer", shapes.disc), "Customer"],
      sourceEntry(places),
    ];
    fill(legend, legendItems(entries));
  }
  return { nodes: [top.node, el("section", {}, below)], update };
}
