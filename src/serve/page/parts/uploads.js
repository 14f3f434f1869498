// Files on their way in and out.

import { button, el } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { valueOf } from "../model/question.js";
import { request } from "../model/server.js";
import { allSent, command, complain, store } from "../model/store.js";

function mayReplaceStudy() {
  const { unsaved, downloaded } = store.news;
  if (!unsaved || store.study.files.length === 0) return true;
  return confirm(
    downloaded
      ? "This study was sent to your downloads, but the page cannot tell whether it arrived. If it did: replace the study?"
      : "This study has changes that are not saved. Replace it?",
  );
}

export function fits(file, most) {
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

/** Resolves to whether it is begun. */
export async function newStudy() {
  const begun = mayReplaceStudy() && (await command("new"));
  if (begun) location.hash = "data";
  return begun;
}

export async function isStudy(file) {
  // An editor may have put its fields in another order, or saved it as UTF-16.
  const read = file.slice(0, /\.json$/i.test(file.name) ? store.form.most_saved_bytes : 400);
  const text = (await read.text()).replaceAll("\0", "");
  return text.slice(0, 400).includes("{") && text.includes('"withstand study"');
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
