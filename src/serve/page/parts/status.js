// Above the answer: the search as it goes, and afterwards what has changed.

import { button, el, fill } from "../../../report/page/dom.js";
import {
  amount,
  amountAtLeast,
  capitalized,
  change,
  counted,
  listed,
  percent,
} from "../../../report/page/format.js";
import { wordsFor } from "../../../report/page/model/goal.js";
import { choiceOf } from "../model/question.js";
import { ask, command, isFresh, phase, store, undo } from "../model/store.js";
import { group, region } from "../region.js";
import { inPlainWords } from "../wording.js";

const doing = { reading: "Reading…", solving: "Solving…", testing: "Testing failures…" };

export const isBusy = () => phase() in doing;

export function progressFigures() {
  const { objective, lower_bound: bound, open_sites: sites, seconds } = store.news.progress;
  const found = phase() !== "reading" && objective !== null;
  const bounded = found && bound !== null;
  return [
    ["Best so far", found ? amount(objective) : "–", wordsFor(choiceOf("goal")).objective],
    ["Bound", bounded ? amountAtLeast(bound) : "–", "no design does better"],
    ["Gap", bounded ? percent(objective > 0 ? Math.max(0, 1 - bound / objective) : 0) : "–"],
    ["Sites", found ? amount(sites) : "–", found && `after ${seconds.toFixed(1)} s`],
  ];
}

/** The sites that `after` has and `before` lacks, and the other way round. */
export function siteDifference(before, after) {
  const only = (one, other) => {
    const ids = new Set(other.sites.map(({ id }) => id));
    return one.sites.filter(({ id }) => !ids.has(id));
  };
  return { opened: only(after, before), closed: only(before, after) };
}

function movesText(before, after) {
  const { opened, closed } = siteDifference(before, after);
  const names = (sites) =>
    sites.length > 2 ? counted(sites.length, "site") : listed(sites.map(({ name }) => name));
  const clauses = [
    opened.length > 0 && `opens ${names(opened)}`,
    closed.length > 0 && `closes ${names(closed)}`,
  ];
  return clauses.filter(Boolean).join(", and ") || "has the same sites";
}

function changeText() {
  const { figures } = store.answer;
  const { before } = store;
  if (!figures || before?.texts.goal !== figures.texts.goal) return "";
  const [then, now] = [before.numbers.objective, figures.numbers.objective];
  const difference = change(now, then) || (amount(now) === amount(then) ? "unchanged" : "changed");
  const objective = wordsFor(figures.texts.goal).objective;
  return `Since the last plan: ${objective} ${difference}. It ${movesText(before, figures)}.`;
}

function keepForm() {
  const input = el("input", { "aria-label": "Name of the variant", maxlength: 60 });
  async function keep(event) {
    event.preventDefault();
    const name = input.value.trim() || input.placeholder;
    if (await command("keep", { name, run: store.answer.run })) input.value = "";
  }
  const submit = el("button", { type: "submit" }, "Keep as variant");
  const kept = el("a", { href: "#compare" });
  const node = el("form.keep", { onsubmit: keep }, input, submit, kept);
  function update() {
    const { variants } = store.study;
    let number = variants.length + 1;
    while (variants.some(({ name }) => name === `Variant ${number}`)) number++;
    input.placeholder = `Variant ${number}`;
    submit.disabled = !(isFresh(store.answer) && store.answer.figures);
    const asked = JSON.stringify(store.question);
    const same = variants.find(({ question }) => JSON.stringify(question) === asked);
    kept.textContent = same ? `Kept as “${same.name}”` : "";
    kept.hidden = !same;
  }
  return { node, update };
}

export function statusBar() {
  const text = el("p", { role: "status" });
  const stop = button("Stop", () => command("stop"), { class: "stop" });
  const again = button("Solve again", () => command("again"));
  const back = button("Undo", undo);
  const bar = group("div.status", {}, text, stop, again, back, keepForm());
  function update() {
    const now = phase();
    const stopped = now === "done" && store.answer.figures?.texts.stopped_by === "interrupt";
    const why = store.news.unwatched ? "Stopped, as no page was open" : "Stopped";
    const said =
      doing[now] ??
      (now !== "done" ? "" : stopped ? `${why}. This is the best design so far.` : changeText());
    if (text.textContent !== said) fill(text, said);
    bar.node.dataset.phase = now;
    stop.hidden = !isBusy();
    again.hidden = !stopped;
    back.disabled = store.history.length === 0;
    bar.update();
  }
  return { node: bar.node, update };
}

function todayText({ figures, today }) {
  if (today.error) return `Today's sites cannot be compared: ${today.error}.`;
  const [then, now] = [today.figures.numbers.objective, figures.numbers.objective];
  const { goal } = figures.texts;
  const start = `Today's ${counted(today.figures.sites.length, "site")}: ${wordsFor(goal).objective} ${amount(then)}.`;
  const by = `${amount(Math.abs(then - now))}${then > 0 ? ` (${percent(Math.abs(1 - now / then))})` : ""}`;
  const verdict =
    Math.abs(then - now) <= 1e-9 * then
      ? "does no better"
      : now > then
        ? `is worse by ${by}`
        : `${goal === "cost" ? "saves" : "lowers that by"} ${by}`;
  return [
    `${start} `,
    el("strong", {}, `This design ${verdict}.`),
    ` It ${movesText(today.figures, figures)}.`,
  ];
}

/** Today's sites against the design, and the remarks on the answer. */
export function todayBanner() {
  const show = (today) => () => ask({ ...store.question, shows_today: today });
  const remarks = (notes) =>
    notes.map((note) => el("small", {}, capitalized(inPlainWords(note, store.form.options)), "."));
  return region(
    "div.today",
    () => [store.answer, store.question.shows_today],
    () => {
      const { today, figures, notes = [] } = store.answer ?? {};
      if (store.question.shows_today) {
        return el(
          "p.banner",
          {},
          el("span", {}, "These are today's sites, priced as they are.", remarks(notes)),
          button("Show the best design", show(false)),
        );
      }
      return [
        today &&
          figures &&
          el(
            "p.banner",
            {},
            el("span", {}, todayText(store.answer), remarks(today.notes ?? [])),
            !today.error && button("Show today's sites", show(true)),
          ),
        notes.length > 0 && el("p.banner", {}, el("span", {}, remarks(notes))),
      ];
    },
  );
}
