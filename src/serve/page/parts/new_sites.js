// A card for each site that the user has added. It is changed in place, so no typing is lost.

import { button, el } from "../../../report/page/dom.js";
import { asTyped, readNumber } from "../model/numbers.js";
import {
  addSite,
  canAddSites,
  changeNewSite,
  newSites,
  removeNewSite,
  sitesOf,
} from "../model/sites.js";
import { store } from "../model/store.js";
import { holdFocus } from "../region.js";
import { roleName } from "../wording.js";

/** Keeps a part in `parent` for each of the `keys`, and returns them by key. */
function keyedParts(parent, make) {
  const parts = new Map();
  return (keys) => {
    for (const [key, { node }] of parts) {
      if (keys.includes(key)) continue;
      if (node.contains(document.activeElement)) holdFocus(parent);
      parts.delete(key);
      node.remove();
    }
    for (const key of keys.filter((one) => !parts.has(one))) {
      parent.append(parts.set(key, make(key)).get(key).node);
    }
    return parts;
  };
}

function numberField(id, column) {
  /** The value that the text stands for; null while it is typed or read. */
  let meant = "";
  const input = el("input", {
    "aria-label": `${roleName(column)} of ${id}`,
    autocomplete: "off",
    oninput: () => (meant = null),
    onchange: enter,
    onblur: () => meant === null && enter(),
  });
  function enter() {
    const text = input.value;
    readNumber(text, column, (value) => {
      if (input.value === text) meant = value;
      changeNewSite(id, { [column]: value });
    });
  }
  function show(value = "", standIn) {
    const stays = meant === null || (meant === value && input.value.endsWith("%"));
    if (!stays && input.value !== asTyped(value)) input.value = asTyped(value);
    input.placeholder = standIn === undefined ? "" : asTyped(String(standIn ?? "inf"));
  }
  return { node: el("label", {}, el("small", {}, roleName(column)), input), show };
}

function card(id) {
  const grid = el("div");
  const fieldsFor = keyedParts(grid, (column) => numberField(id, column));
  const node = el(
    "div.new-site",
    {},
    el("h3", {}, id),
    button("Remove", () => removeNewSite(id), { class: "link", "aria-label": `Remove ${id}` }),
    grid,
    el("small", {}, "Apart from the location, a blank is as at the nearest site."),
  );
  // Both outlast an error, which the user must be able to mend here.
  let [taken, coordinates] = [{}, []];
  function show(site) {
    taken = store.input?.new_sites[id] ?? taken;
    if (store.places) coordinates = store.places.places.on_earth ? ["lat", "lon"] : ["x", "y"];
    const columns = new Set([...coordinates, ...Object.keys(taken), ...Object.keys(site)]);
    columns.delete("id");
    for (const [column, field] of fieldsFor([...columns])) field.show(site[column], taken[column]);
  }
  return { node, show };
}

function addInMiddle() {
  const { at } = sitesOf()[sitesOf().length >> 1];
  addSite(at);
}

export function newSitesPart() {
  const list = el("div");
  const cardsFor = keyedParts(list, card);
  const add = button("Add a candidate by its coordinates", addInMiddle, { class: "link" });
  function update() {
    const sites = newSites();
    const cards = cardsFor([...new Set(sites.map(({ id }) => id))]);
    for (const site of sites) cards.get(site.id).show(site);
    add.hidden = !canAddSites();
  }
  return { node: el("div", {}, list, add), update };
}
