// Files on their way in and out.

import { button, el } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { applies, optionNamed, valueOf, withTable } from "../model/question.js";
import { request } from "../model/server.js";
import { allSent, ask, command, complain, store } from "../model/store.js";

/** The table that a file's name suggests. The list of files shows it, and can change it. */
const tablesByName = [
  ["hazards", /hazard|scenario/i],
  ["rules", /rules/i],
  ["links", /link|road|edge|_net\./i],
  ["costs", /cost|distance|matrix|minutes|times/i],
  ["places", /customer|client|demand/i],
  ["sites", /site|depot|candidate|warehouse|facilit/i],
];
const shapefilePart = /\.(shx|dbf|prj|cpg)$/i;

function mayReplaceStudy() {
  const { unsaved, downloaded } = store.news;
  if (!unsaved || store.study.files.length === 0) return true;
  return confirm(
    downloaded
      ? "This study was sent to your downloads, but the page cannot tell whether it arrived. If it did: replace the study?"
      : "This study has changes that are not saved. Replace it?",
  );
}

function fits(file, most) {
  if (file.size <= most) return true;
  const megabytes = (bytes) => `${amount(Math.ceil(bytes / 1e6))} MB`;
  const sizes = `${file.name} has ${megabytes(file.size)}, and this page takes up to ${megabytes(most)}`;
  complain(new Error(`${sizes}. Leave out what is not needed, or use withstand solve.`));
  return false;
}

export async function openStudy(file) {
  if (!fits(file, store.form.most_saved_bytes) || !mayReplaceStudy()) return;
  if (await command("open", { name: file.name }, file)) location.hash = "plan";
}

export async function openExample(name) {
  try {
    await openStudy(new File([await (await request(`examples/${name}`)).blob()], name));
  } catch (error) {
    complain(error);
  }
}

export async function newStudy() {
  if (mayReplaceStudy() && (await command("new"))) location.hash = "data";
}

async function isStudy(file) {
  // An editor may have put its fields in another order, or saved it as UTF-16.
  const read = file.slice(0, /\.json$/i.test(file.name) ? store.form.most_saved_bytes : 400);
  const text = (await read.text()).replaceAll("\0", "");
  return text.slice(0, 400).includes("{") && text.includes('"withstand study"');
}

/** Whether it belongs to a .shp of the study, and so is no table of its own. */
export function isPartOfShapefile(name) {
  const shapes = name.replace(shapefilePart, ".shp").toLowerCase();
  return shapefilePart.test(name) && store.study.files.some((f) => f.name.toLowerCase() === shapes);
}

function withGuessedTables(names) {
  let { question } = store;
  const isFree = (table) => valueOf(table, question) === undefined;
  const guessOf = (name) => tablesByName.find(([, pattern]) => pattern.test(name))?.[0];
  // A file alone is the customers whatever its name, unless it holds costs.
  const places =
    names.find((name) => guessOf(name) === "places") ??
    names.find((name) => !guessOf(name)) ??
    names.find((name) => guessOf(name) !== "costs");
  for (const name of names) {
    const table = name === places && isFree("places") ? "places" : guessOf(name);
    const usable = table === "places" || (table && applies(optionNamed(table)));
    if (usable && isFree(table)) question = withTable(question, table, name);
  }
  return question;
}

export async function addFiles(files) {
  const known = store.study.files.map(({ name }) => name);
  const fresh = [];
  let complaint = null;
  for (const file of files) {
    try {
      if (await isStudy(file)) return await openStudy(file);
    } catch {
      return complain(new Error(`${file.name} cannot be read. Drop files, and not their folder.`));
    }
    const added =
      fits(file, store.form.most_study_bytes) && (await command("file", { name: file.name }, file));
    if (added && !known.includes(file.name)) fresh.push(file.name);
    complaint ??= store.complaint;
  }
  if (fresh.length > 0) location.hash = "data";
  await ask(withGuessedTables(fresh.filter((name) => !isPartOfShapefile(name))));
  if (complaint) complain(new Error(complaint));
}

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

/** `take` gets the files that the user picks. */
export function fileButton(label, take, { multiple = false, ...attributes } = {}) {
  const input = el("input", {
    type: "file",
    hidden: true,
    multiple,
    onchange: async () => {
      await take([...input.files]);
      input.value = "";
    },
  });
  return [button(label, () => input.click(), attributes), input];
}

/** Not by a link, which would save a refusal as if it were the file. */
export async function download(path, name, query) {
  try {
    const href = URL.createObjectURL(await (await request(path, query)).blob());
    el("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    complain(error);
  }
}

/** After the file of customers: "plan.xlsx" gives "plan-report.html". */
export function nameFor(ending) {
  const file = valueOf("places") ?? valueOf("costs") ?? "withstand";
  return `${file.replace(/\.[^.]*$/, "")}-${ending}`;
}

export async function saveStudy() {
  await allSent();
  await download("study", nameFor("study.json"));
}
