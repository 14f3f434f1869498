import { button, el, fill } from "../../../report/page/dom.js";
import { command, store, undo } from "../model/store.js";
import { fileButton, newStudy, openStudy, saveStudy } from "./uploads.js";

export function topBar(parent, steps) {
  const links = steps.map(({ name, title }, k) =>
    el("a", { href: `#${name}` }, el("b", { "aria-hidden": true }, k + 1), title),
  );
  const save = button("Save study", saveStudy);
  const back = button("Undo", undo);
  const fresh = button("New", newStudy);
  const unsaved = el("small");
  // A browser may refuse a download, or the user cancel it, and no page is told.
  const arrived = button("I have the file", async () => {
    await command("saved");
    save.focus();
  });
  fill(
    parent,
    el("strong.brand", {}, "withstand"),
    el("nav", { "aria-label": "Steps" }, links),
    el(
      "div.actions",
      {},
      back,
      unsaved,
      arrived,
      save,
      fileButton("Open study", ([file]) => file && openStudy(file)),
      fresh,
    ),
  );
  function update(current) {
    const idle = store.news.phase === "empty" && store.study.variants.length === 0;
    steps.forEach((step, k) => {
      links[k].setAttribute("aria-current", step === current && "step");
      links[k].setAttribute("aria-disabled", idle && k > 0);
    });
    // The plan has its own, and the later steps change nothing that it takes back.
    back.hidden = current !== steps[0] || store.news.undo_steps === 0;
    save.hidden = fresh.hidden = store.study.files.length === 0;
    unsaved.hidden = save.hidden || !store.news.unsaved;
    unsaved.textContent = store.news.downloaded ? "Saved, if the download arrived" : "Not saved";
    arrived.hidden = unsaved.hidden || !store.news.downloaded;
  }
  return { update };
}
