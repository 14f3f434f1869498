// The variants that are kept, to open, rename or delete.

import { button, el } from "../../../report/page/dom.js";
import { counted } from "../../../report/page/format.js";
import { section } from "../../../report/page/sections/layout.js";
import { withTodayKept } from "../model/question.js";
import { ask, command, notify, store } from "../model/store.js";
import { region } from "../region.js";
import { proofOf } from "./figures.js";

export const variantNameInput = (label) => el("input", { "aria-label": label, maxlength: 60 });

async function open({ question }) {
  await ask(withTodayKept(question));
  location.hash = "plan";
}

const forget = (name) => confirm(`Delete the variant ${name}?`) && command("forget", { name });

/** `onRename` hears the old and the new name. */
export function variantList(onRename) {
  let renaming = null;
  function focusOn(label) {
    notify();
    const controls = [...part.node.querySelectorAll("[aria-label]")];
    controls.find((one) => one.getAttribute("aria-label") === label)?.focus();
  }
  function endRenaming(name) {
    renaming = null;
    focusOn(`Rename ${name}`);
  }
  function renameForm(name) {
    const input = Object.assign(variantNameInput(`New name of ${name}`), { value: name });
    input.addEventListener("focus", () => input.select());
    async function onsubmit(event) {
      event.preventDefault();
      const to = input.value.trim();
      if (!(await command("rename", { name, to }))) return;
      onRename(name, to);
      endRenaming(to);
    }
    return el(
      "form",
      { onsubmit, onkeydown: ({ key }) => key === "Escape" && endRenaming(name) },
      input,
      el("button", { type: "submit" }, "Rename"),
      button("Cancel", () => endRenaming(name)),
    );
  }
  function item(variant) {
    const { name, answer } = variant;
    if (name === renaming) return el("li", {}, renameForm(name));
    const action = (verb, act) => button(verb, act, { "aria-label": `${verb} ${name}` });
    return el(
      "li",
      {},
      el("strong", {}, name),
      el("small", {}, `${counted(answer.sites.length, "site")}, ${proofOf(answer)}`),
      action("Open", () => open(variant)),
      action("Rename", () => {
        renaming = name;
        focusOn(`New name of ${name}`);
      }),
      action("Delete", () => forget(name)),
    );
  }
  const part = region(
    "div",
    () => [store.study, renaming],
    () => {
      const { variants } = store.study;
      return (
        variants.length > 0 && section("Variants", null, el("ul.variants", {}, variants.map(item)))
      );
    },
  );
  return part;
}
