// The changes to single sites as a list, which is also the keyboard's way to make them.

import { button, el, fill } from "../../../report/page/dom.js";
import { amount, counted } from "../../../report/page/format.js";
import { inPlainWords } from "../messages.js";
import { movesText } from "../model/difference.js";
import { valuesOf } from "../model/question.js";
import {
  addSite,
  canAddSites,
  changeNewSite,
  nameOfSite,
  newSites,
  removeNewSite,
  setStatus,
  setToday,
  sitesOf,
  sitesUnder,
  toggleToday,
} from "../model/sites.js";
import { complain, isFresh, store } from "../model/store.js";
import { group, region } from "../region.js";
import { labelOf, roleName } from "../wording.js";

const mostSuggestions = 30;
const mostListed = 40;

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
      action("Open today", (id) => store.question.today.includes(id) || toggleToday(id)),
    ),
  );
}

function chips(title, ids, verb, remove) {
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

const byTable = (option) => [...sitesUnder(option)].filter((id) => !valuesOf(option).includes(id));

function statusLists() {
  return [
    ["force-open", "ban", "release"].map((option) =>
      chips(labelOf(option), valuesOf(option), "Take back", (id) => setStatus([id], null)),
    ),
    chips("Open, by the table", byTable("force-open"), "Release", (id) =>
      setStatus([id], "release"),
    ),
    chips("Closed, by the table", byTable("ban"), "Release", (id) => setStatus([id], "release")),
  ];
}

function newSiteCard(site) {
  const taken = store.input?.new_sites[site.id] ?? {};
  const numberField = (column) =>
    el(
      "label",
      {},
      el("small", {}, roleName(column)),
      el("input", {
        value: site[column],
        placeholder: column in taken && String(taken[column] ?? "inf"),
        "aria-label": `${roleName(column)} of ${site.id}`,
        onchange: ({ target }) => changeNewSite(site.id, { [column]: target.value.trim() }),
      }),
    );
  const columns = [...new Set([...Object.keys(site), ...Object.keys(taken)])];
  const [first, rest] = [["lat", "lon", "x", "y"], Object.keys(taken)];
  const order = (column) => [...first, ...rest, column].indexOf(column);
  return el(
    "div.new-site",
    {},
    el("h3", {}, site.id),
    button("Remove", () => removeNewSite(site.id), {
      class: "link",
      "aria-label": `Remove ${site.id}`,
    }),
    columns
      .filter((column) => column !== "id")
      .sort((a, b) => order(a) - order(b))
      .map(numberField),
    el("small", {}, "A blank is as at the nearest site."),
  );
}

function addInMiddle() {
  const { at } = sitesOf()[sitesOf().length >> 1];
  addSite(at);
}

function todayRemarks() {
  const { today, figures } = isFresh(store.answer) ? store.answer : {};
  if (!today) return null;
  const notes = (today.error ? [today.error] : today.notes).map((note) =>
    inPlainWords(note.replace(/^the design/, "today's design")),
  );
  if (today.figures && figures) {
    notes.unshift(`Against today, the plan ${movesText(today.figures, figures, 6)}`);
  }
  return notes.map((note) => el("small", {}, note.replace(/\.?$/, ".")));
}

function todayList() {
  const { today } = store.question;
  const open = byTable("force-open");
  const shown = isFresh(store.answer) && store.answer.figures?.sites.map(({ id }) => id);
  if (today.length === 0) {
    return [
      el("small", {}, "Mark the sites that you have now, and see what a change would save."),
      el(
        "div.row",
        {},
        open.length > 0 &&
          button(`Use the table's ${counted(open.length, "open site")}`, () => setToday(open)),
        button("Use the design shown", () => setToday(shown), { disabled: !shown }),
      ),
    ];
  }
  const kept = sitesUnder("force-open");
  return [
    todayRemarks(),
    chips("Open today", today, "Unmark", toggleToday),
    el(
      "div.row",
      {},
      today.every((id) => kept.has(id))
        ? button("Let them close", () => setStatus(today, "release"))
        : button("Keep them open", () => setStatus(today, "force-open")),
      button("Clear", () => setToday([]), { "aria-label": "Clear today's sites" }),
    ),
  ];
}

export function siteEditor() {
  const changes = region(
    "div",
    () => [store.question, store.input],
    () => [
      statusLists(),
      newSites().map(newSiteCard),
      canAddSites() && button("Add a candidate by its coordinates", addInMiddle, { class: "link" }),
    ],
  );
  // Text that is being typed would be lost.
  const isTyping = () => changes.node.querySelector("input:focus")?.matches(".typing");
  changes.node.addEventListener("input", ({ target }) => target.classList.add("typing"));
  changes.node.addEventListener("change", ({ target }) => target.classList.remove("typing"), true);
  return group(
    "div.site-editor",
    {},
    el("h2", {}, "Sites"),
    siteSearch(),
    // After a change by Tab, the focus must first arrive in the next field.
    { node: changes.node, update: () => setTimeout(() => isTyping() || changes.update()) },
    el("h2", {}, "Today"),
    region("div", () => [store.question, store.input, isFresh(store.answer)], todayList),
  );
}
