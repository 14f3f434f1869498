// Step 2: the question on one side, and on the other the report of its answer.

import { el, fill } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { useFrames } from "../../../report/page/map/design.js";
import { designPage, infeasiblePage } from "../../../report/page/pages/design.js";
import { summaryPage } from "../../../report/page/pages/summary.js";
import { planMap } from "../map/plan_map.js";
import { plainReport } from "../messages.js";
import { isFresh, notify, phase, store } from "../model/store.js";
import { furtherOptions, questionForm } from "../parts/form.js";
import { linkInputNotes } from "../parts/input_notes.js";
import { searchView } from "../parts/search_view.js";
import { overridesBanner } from "../parts/settings.js";
import { siteEditor } from "../parts/site_editor.js";
import { isBusy, notesBanner, statusBar } from "../parts/status.js";
import { doubtsBanner, troublePart } from "../parts/trouble.js";
import { group, region } from "../region.js";

/** Most answers come sooner, and the last one, greyed, is then calmer than a flash of progress. */
const millisecondsToShowSearch = 450;

function infeasibleView(report, map) {
  const [top, inputs] = infeasiblePage(report);
  if (store.question.shows_today) fill(top.querySelector("h1"), "Today's sites fall short.");
  // The map stays, as a ban or a forced site may be the cause.
  const { nodes, update } = searchView(map);
  return { nodes: [top, nodes, inputs], update };
}

function reportView(report, map) {
  const { places } = store.answer;
  useFrames((settings, furnish) => map.show(places, furnish));
  return { nodes: (report.kind === "design" ? designPage : summaryPage)(report), update() {} };
}

function answerView(map) {
  const report = { ...plainReport(store.answer.report), is_live: true };
  const view = (report.kind === "infeasible" ? infeasibleView : reportView)(report, map);
  const { figures } = store.answer;
  view.nodes[0].classList.toggle("no-sites", !(figures?.sites.length > 0));
  linkInputNotes(view.nodes, report.account);
  return view;
}

/** A study that was opened holds the answer that it had. */
function savedNote() {
  const differs = () => {
    const [then, now] = [store.study.answer, isFresh(store.answer) && store.answer.figures];
    const ids = ({ sites }) => sites.map(({ id }) => id).join();
    const apart = () => Math.abs(then.numbers.objective / now.numbers.objective - 1) > 1e-9;
    return Boolean(then && now && (ids(then) !== ids(now) || apart()));
  };
  const text = ({ numbers, sites, texts }) =>
    `This differs from the answer that was saved, which had ${amount(sites.length)} sites and an objective of ${amount(numbers.objective)}${texts.stopped_by ? ", from a search that was stopped" : ""}.`;
  return region(
    "div",
    () => [differs()],
    () => differs() && el("p.banner", {}, text(store.study.answer)),
  );
}

function resultPart() {
  const map = planMap();
  let view = null;
  let staleSince = null;
  function showsAnswer() {
    if (!isBusy()) staleSince = null;
    else if (staleSince === null) {
      staleSince = performance.now();
      setTimeout(notify, millisecondsToShowSearch + 10);
    }
    const soon = isBusy() && performance.now() - staleSince < millisecondsToShowSearch;
    // Once the search is shown, an earlier answer does not come back.
    return phase() === "done" || (soon && view?.of === store.answer && store.answer !== null);
  }
  let answered = false;
  const part = region(
    "div.result",
    () => [answered, answered ? store.answer : store.places],
    () => {
      view = answered ? { ...answerView(map), of: store.answer } : searchView(map);
      return view.nodes;
    },
  );
  const banner = notesBanner();
  function update() {
    answered = showsAnswer();
    // The height stays, or the window would jump while the report is away.
    const keepsHeight = !answered && isBusy() && window.scrollY > 0;
    part.node.style.minHeight = keepsHeight ? `${part.node.offsetHeight}px` : "";
    part.update();
    banner.update();
    banner.node.hidden = !answered;
    for (const { node } of [part, banner]) node.classList.toggle("stale", answered && isBusy());
    part.node.setAttribute("aria-busy", isBusy());
    view.update();
    map.update();
  }
  return { node: el("div", {}, banner.node, part.node), update };
}

/** The form stays in sight while the user scrolls down the answer, and so must the reason for no plan. */
function troubleInSight() {
  const node = el("div");
  let shown = null;
  function update() {
    const message = node.parentNode.querySelector(".card, header.no-sites");
    if (message !== shown) message?.scrollIntoView({ block: "nearest" });
    shown = message;
  }
  return { node, update };
}

export function planStep() {
  return group(
    "div.plan",
    { id: "plan-step" },
    group(
      "div.question",
      { role: "form", "aria-label": "The question" },
      questionForm(),
      siteEditor(),
      el("h2", {}, "More options"),
      furtherOptions(),
    ),
    group(
      "div.answer",
      {},
      statusBar(),
      troublePart({ withLinkToData: true }),
      doubtsBanner(),
      overridesBanner({ idle: true }),
      savedNote(),
      resultPart(),
      troubleInSight(),
    ),
  );
}
