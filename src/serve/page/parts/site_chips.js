import { button, el } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { nameOfSite } from "../model/sites.js";

const mostListed = 40;

/** A list of sites under a heading, each with a button that does `verb` by calling `remove`. */
export function siteChips(title, ids, verb, remove) {
  const chip = (id) =>
    el(
      "li",
      {},
      nameOfSite(id),
      button("×", () => remove(id), { "aria-label": `${verb} ${nameOfSite(id)}`, title: verb }),
    );
  return (
    ids.length > 0 && [
      el("h3", {}, title),
      el(
        "ul.chips",
        { "aria-label": title },
        ids.slice(0, mostListed).map(chip),
        ids.length > mostListed && el("li", {}, `and ${amount(ids.length - mostListed)} more`),
      ),
    ]
  );
}
