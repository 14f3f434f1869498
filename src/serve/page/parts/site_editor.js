// The changes to single sites as a list, which is also the keyboard's way to make them.

import { button, el, fill } from "../../../report/page/dom.js";
import { amount } from "../../../report/page/format.js";
import { valuesOf } from "../model/question.js";
import {
  setStatus,
  sitesOf,
  sitesUnderByTable,
  statusOptions,
  todaysSites,
  toggleToday,
} from "../model/sites.js";
import { complain, store } from "../model/store.js";
import { group, region } from "../region.js";
import { labelOf } from "../wording.js";
import { newSitesPart } from "./new_sites.js";
import { siteChips } from "./site_chips.js";
import { todayPart } from "./today.js";

const mostSuggestions = 30;

function siteSearch() {
  const suggestions = el("datalist", { id: "site-names" });
  const textOf = ({ id, name }) => (id === name ? name : `${name} (${id})`);
  const matching = () => {
    const typed = input.value.trim().toLowerCase();
    const among = (test) => sitesOf().filter((site) => test(site, textOf(site).toLowerCase()));
    const exact = among(
      ({ id, name }, text) => text === typed || [id, name].some((t) => t.toLowerCase() === typed),
    );
    return exact.length > 0 ? exact : among((site, text) => text.includes(typed));
  };
  const suggest = () =>
    fill(
      suggestions,
      matching()
        .slice(0, mostSuggestions)
        .map((site) => el("option", { value: textOf(site) })),
    );
  const input = el("input", {
    id: "site-search",
    list: suggestions.id,
    placeholder: "name or id",
    autocomplete: "off",
    oninput: suggest,
    onfocus: suggest,
  });
  const action = (label, act) =>
    button(label, () => {
      const found = input.value.trim() ? matching() : [];
      if (found.length === 1) {
        input.value = "";
        return act(found[0].id);
      }
      const hint = found.length > 1 ? `${amount(found.length)} sites match` : "No site matches";
      input.focus();
      return complain(new Error(`${hint} '${input.value}'. Pick one from the list.`));
    });
  return el(
    "div.field",
    {},
    el("label", { for: input.id }, "Find a site"),
    input,
    suggestions,
    el(
      "div.row",
      {},
      action("Force open", (id) => setStatus([id], "force-open")),
      action("Ban", (id) => setStatus([id], "ban")),
      action("Open today", (id) => todaysSites().includes(id) || toggleToday(id)),
    ),
  );
}

function statusLists() {
  return [
    statusOptions.map((option) =>
      siteChips(labelOf(option), valuesOf(option), "Take back", (id) => setStatus([id], null)),
    ),
    siteChips("Open, by the table", sitesUnderByTable("force-open"), "Release", (id) =>
      setStatus([id], "release"),
    ),
    siteChips("Closed, by the table", sitesUnderByTable("ban"), "Release", (id) =>
      setStatus([id], "release"),
    ),
  ];
}

export function siteEditor() {
  return group(
    "div.site-editor",
    {},
    el("h2", {}, "Sites"),
    siteSearch(),
    region("div", () => [store.question, store.input], statusLists),
    newSitesPart(),
    el("h2", {}, "Today"),
    todayPart(),
  );
}
