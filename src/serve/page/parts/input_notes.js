// The way from the verdict to the notes on the input, and to where they can be acted on.

import { button, el } from "../../../report/page/dom.js";
import { counted } from "../../../report/page/format.js";

/** `nodes` are the report's, with its header first. The cautions are there already. */
export function linkInputNotes(nodes, account) {
  const [header] = nodes;
  header.querySelector(".cautions h3")?.append(" ", el("a", { href: "#data" }, "Check the data"));
  if (!(account?.notes.length > 0)) return;
  function reveal() {
    const details = nodes.at(-1).querySelector("details.account");
    details.open = true;
    details.scrollIntoView();
    details.querySelector("summary").focus({ preventScroll: true });
  }
  const label = `${counted(account.notes.length, "note")} on the input`;
  header.querySelector(".proof, .story").append(" ", button(label, reveal, { class: "link" }));
}
