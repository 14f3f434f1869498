// Files that are dropped on the page, and the question about those whose use is not plain.

import { button, el } from "../../../report/page/dom.js";
import { listed } from "../../../report/page/format.js";
import { canBeUsed, guessAbout, holderOf, placed } from "../model/placing.js";
import { optionNamed, valueOf } from "../model/question.js";
import { ask, command, complain, inTurn, newGesture, notify, store } from "../model/store.js";
import { idleFiles, isPartOfShapefile, withTable, withTableBelow } from "../model/tables.js";
import { region } from "../region.js";
import { labelOf } from "../wording.js";
import { fits, isStudy, newStudy, openStudy } from "./uploads.js";

/** Of the last drop: its files, and the guesses about those that were given no table. */
let last = { files: [], undecided: [] };

async function upload(files) {
  const gesture = newGesture();
  const known = store.study.files.map(({ name }) => name);
  const fresh = [];
  let complaint = null;
  for (const file of files) {
    try {
      if (await isStudy(file)) return await openStudy(file);
    } catch {
      return complain(new Error(`${file.name} cannot be read. Drop files, and not their folder.`));
    }
    const { name } = file;
    const added =
      fits(file, store.form.most_study_bytes) && (await command("file", { name, gesture }, file));
    if (added && (!known.includes(name) || idleFiles().includes(name))) fresh.push(name);
    complaint ??= store.complaint;
  }
  if (fresh.length > 0) {
    location.hash = "data";
    const guesses = await Promise.all(fresh.filter((n) => !isPartOfShapefile(n)).map(guessAbout));
    const present = valueOf("places") && (await guessAbout(valueOf("places")));
    const { question, undecided } = placed(store.question, guesses, present);
    last = { files, undecided };
    await ask(question, { gesture });
  }
  if (complaint) complain(new Error(complaint));
}

export const addFiles = (files) => inTurn(() => upload(files));

export function acceptDrops() {
  const show = (dragging) => document.body.classList.toggle("dragging", dragging);
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    show(true);
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || show(false));
  window.addEventListener("drop", (event) => {
    show(false);
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    addFiles([...event.dataTransfer.files]);
  });
}

/** Pairs of a button's text and its edit of the question. */
function usesFor(guesses) {
  const usable = guesses.filter(canBeUsed);
  const holders = usable.flatMap(({ kind }) => holderOf(store.question, kind) ?? []);
  const each = (edit, all) => (asked) =>
    all.reduce((question, { kind, name }) => edit(question, kind, name), asked);
  const stacking = usable.filter(({ kind }) => optionNamed(kind)?.repeatable);
  const kinds = new Set(usable.map(({ kind }) => kind));
  const [{ kind, name }, another] = guesses;
  return [
    holders.length > 0 &&
      kinds.size === usable.length && [
        `Use in place of ${listed([...new Set(holders)])}`,
        each(withTable, usable),
      ],
    stacking.length === guesses.length && [
      `Add to the ${listed([...kinds].map(labelOf)).toLowerCase()}`,
      each(withTableBelow, stacking),
    ],
    !another &&
      (!kind || kind === "places") &&
      !holderOf(store.question, "sites") && [
        "Use as candidate sites",
        (asked) => withTable(asked, "sites", name),
      ],
  ].filter(Boolean);
}

function card(guesses) {
  const { files } = last;
  const startAnew = () => inTurn(async () => (await newStudy()) && upload(files));
  const dismiss = () => {
    last = { files: [], undecided: [] };
    notify();
  };
  const [verb, them] = guesses.length > 1 ? ["are", "them"] : ["is", "it"];
  return el(
    "section.card.asking.dropped",
    {},
    el("h2", {}, `What ${verb} ${listed(guesses.map(({ name }) => name))} for?`),
    el(
      "p",
      {},
      `The plan does not use ${them} yet. In this study, all that you have set stays in force; a new one starts from the files alone. The list of files has every other use.`,
    ),
    el(
      "div.answers",
      {},
      guesses.some(({ kind }) => !kind || kind === "places") &&
        button("Start a new study", startAnew),
      usesFor(guesses).map(([label, edit]) => button(label, () => ask(edit(store.question)))),
      button("Leave unused", dismiss),
    ),
  );
}

export function droppedFilesPrompt() {
  const waiting = () => last.undecided.filter(({ name }) => idleFiles().includes(name));
  return region(
    "div",
    () => [JSON.stringify(waiting()), store.question, store.input],
    () => waiting().length > 0 && card(waiting()),
  );
}
