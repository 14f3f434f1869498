// Step 4: the answer as files, and how to get it again without the page.

import { button, el } from "../../../report/page/dom.js";
import { note, section } from "../../../report/page/sections/layout.js";
import { complain, isFresh, store } from "../model/store.js";
import { isBusy } from "../parts/status.js";
import { download, nameFor, saveStudy } from "../parts/uploads.js";
import { region } from "../region.js";

function offer(title, about, act) {
  const words = [el("strong", {}, title), el("small", {}, about)];
  return el("li", {}, button(words, act, { disabled: !act }));
}

function recipe(title, id, text) {
  const copy = button("Copy", () =>
    navigator.clipboard.writeText(text).then(() => (copy.textContent = "Copied"), complain),
  );
  copy.setAttribute("aria-label", `Copy: ${title}`);
  return el("div", {}, el("h3", {}, title, copy), el("pre.recipe", { id, tabindex: 0 }, text));
}

function draw() {
  const answer = isFresh(store.answer) ? store.answer : null;
  const fetching = (path, ready) =>
    ready && (() => download(path, nameFor(path), { run: answer.run }));
  const waiting = isBusy() ? "is still being solved" : "has no design yet";
  return [
    el("header", {}, el("h1", {}, "Take it with you")),
    !answer?.figures && el("p.story", {}, el("a", { href: "#plan" }, "The plan"), ` ${waiting}.`),
    store.question.shows_today && el("p.story", {}, "These are of today's sites, as on the plan."),
    el(
      "ul.examples",
      {},
      offer(
        "Download the report",
        "One web page with the live map, to mail or to print. It works offline.",
        fetching("report.html", answer?.figures),
      ),
      offer(
        "Download the result files",
        "Sites, assignments and failures as CSV for a spreadsheet, and GeoJSON for a GIS.",
        fetching("results.zip", answer?.figures),
      ),
      offer(
        "Save the study",
        "Your files, the question and the variants in one file, to open here again.",
        saveStudy,
      ),
      offer(
        "Download the input files",
        "The files that this plan reads, with the command and the script below.",
        fetching("inputs.zip", answer),
      ),
    ),
    answer &&
      section(
        "The same result without this page",
        "Run either in the folder of the input files.",
        el(
          "div.columns",
          {},
          recipe("Command line", "command-line", answer.command_line),
          recipe("Python", "python-call", answer.python),
        ),
        answer.figures?.texts.stopped_by &&
          note("This search was stopped early, so another run may end with another design."),
      ),
  ];
}

export function downloadStep() {
  const part = region("div.narrow", () => [isFresh(store.answer) && store.answer, isBusy()], draw);
  part.node.id = "download-step";
  return part;
}
