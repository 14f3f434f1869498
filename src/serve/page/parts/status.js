// Above the answer: the search as it goes, and afterwards what has changed.

import { button, el, fill } from "../../../report/page/dom.js";
import { amount, amountAtLeast, change, counted, percent } from "../../../report/page/format.js";
import { wordsFor } from "../../../report/page/model/goal.js";
import { plainSentence } from "../messages.js";
import { movesText } from "../model/difference.js";
import { choiceOf } from "../model/question.js";
import { ask, command, isFresh, phase, store, undo } from "../model/store.js";
import { group, region } from "../region.js";

const doing = { reading: "Reading…", solving: "Solving…", testing: "Testing failures…" };

export const isBusy = () => phase() in doing;

export function progressFigures() {
  const { objective, lower_bound: bound, open_sites: sites, seconds } = store.news.progress;
  const found = phase() !== "reading" && objective !== null;
  const bounded = found && bound !== null;
  return [
    ["Best so far", found ? amount(objective) : "–", wordsFor(choiceOf("goal"))?.objective],
    ["Bound", bounded ? amountAtLeast(bound) : "–", "no design does better"],
    ["Gap", bounded ? percent(objective > 0 ? Math.max(0, 1 - bound / objective) : 0) : "–"],
    ["Sites", found ? amount(sites) : "–", found && `after ${seconds.toFixed(1)} s`],
  ];
}

function todayText({ figures, today }) {
  if (today.error) return "Today's sites cannot be priced: see why under Today.";
  const [then, now] = [today.figures.numbers.objective, figures.numbers.objective];
  const { goal } = figures.texts;
  const share = then > 0 ? ` (${percent(Math.abs(1 - now / then))})` : "";
  const verb = now > then ? "is worse by" : goal === "cost" ? "saves" : "lowers that by";
  const same = Math.abs(then - now) <= 1e-9 * then;
  const verdict = same ? "does no better" : `${verb} ${amount(Math.abs(then - now))}${share}`;
  const sites = counted(today.figures.sites.length, "site");
  return `Today, with ${sites}: ${wordsFor(goal).objective} ${amount(then)}. This design ${verdict}.`;
}

function afterText() {
  const { figures, today } = store.answer;
  const { before } = store;
  if (!figures) return "";
  if (store.question.shows_today) return "These are today's sites, priced as they are.";
  if (today) return todayText(store.answer);
  if (before?.texts.goal !== figures.texts.goal) return "Change anything, and it is solved again.";
  const [then, now] = [before.numbers.objective, figures.numbers.objective];
  const difference =
    change(now, then) || (now === then ? "the same" : then > 0 ? "nearly the same" : "up from 0");
  const objective = wordsFor(figures.texts.goal).objective;
  return `Since the last plan: ${objective} ${difference}. It ${movesText(before, figures, 1)}.`;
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
  const flip = button("", () =>
    ask({ ...store.question, shows_today: !store.question.shows_today }),
  );
  const back = button("Undo", undo);
  const bar = group("div.status", {}, text, stop, again, flip, back, keepForm());
  function update() {
    const now = phase();
    const stopped = now === "done" && store.answer.figures?.texts.stopped_by === "interrupt";
    const why = store.news.unwatched ? "Stopped, as no page was open" : "Stopped";
    const said =
      doing[now] ??
      (now !== "done" ? "" : stopped ? `${why}. This is the best design so far.` : afterText());
    if (text.textContent !== said) fill(text, said);
    bar.node.dataset.phase = now;
    stop.hidden = !isBusy();
    again.hidden = !stopped;
    flip.hidden = store.question.today.length === 0;
    flip.textContent = store.question.shows_today ? "Show the best" : "Show today";
    back.disabled = store.news.undo_steps === 0;
    bar.update();
  }
  return { node: bar.node, update };
}

/** Remarks on the answer, such as sites that it overloads. */
export function notesBanner() {
  const line = (note) => el("div", {}, plainSentence(note));
  return region(
    "div.remarks",
    () => [store.answer],
    () => store.answer?.notes.length > 0 && el("div.banner", {}, store.answer.notes.map(line)),
  );
}
