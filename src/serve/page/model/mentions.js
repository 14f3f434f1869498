// The places that a message of the library names: as "17 (Boise)", as "site '17'", or in a list of
// bare ids after "3 customers: ".

import { rollup } from "d3-array";

const longestMention = 200;
const indexes = new WeakMap();

/** Each as {id, name, at}. Namesakes keep their id, behind the name. */
function told(rows) {
  const uses = rollup(
    rows,
    // A customer has a row for each product.
    (same) => new Set(same.map(([id]) => id)).size,
    ([, name]) => name,
  );
  return rows.map(([id, name, at]) => ({
    id,
    label: name && name !== id ? `${id} (${name})` : null,
    name: !name || name === id ? id : uses.get(name) > 1 ? `${name} (${id})` : name,
    at,
  }));
}

function indexOf(shown) {
  if (!indexes.has(shown)) {
    const { customers, sites, sources } = shown.places;
    const customer = told(customers.map(([name, at], i) => [shown.customer_ids[i], name, at]));
    const site = told(sites);
    const by = (key, places) => new Map(places.map((place) => [place[key], place]));
    indexes.set(shown, {
      labels: by("label", [...customer, ...told(sources), ...site]),
      customer: by("id", customer),
      site: by("id", site),
    });
  }
  return indexes.get(shown);
}

function placeCalled(text, before, after, index) {
  if (index.labels.has(text)) return index.labels.get(text);
  const quoted = /^'.*'$/s.test(text) && before.match(/\b(customer|site):? $/);
  if (quoted) return index[quoted[1]].get(text.slice(1, -1));
  const list =
    /^([,.;]|$| and \d)/.test(after) && before.match(/\d (customer|site|open)[^:]*: ([^:]*, )?$/);
  return list && index[list[1] === "customer" ? "customer" : "site"].get(text);
}

/** Each as {start, end, place}, in their order. `shown` is as store.places. */
export function mentionsIn(message, shown) {
  // Most notes name none, and the index of a large study is slow to make.
  if (!shown || !/ \(|(customer|site):? '|\d (customer|site|open)/.test(message)) return [];
  const index = indexOf(shown);
  const positions = (pattern) => [...message.matchAll(pattern)].map((match) => match.index);
  const ends = positions(/[\s,.;:]|$/g).reverse();
  const mentions = [];
  for (const start of [0, ...positions(/\s/g).map((space) => space + 1)]) {
    if (start < mentions.at(-1)?.end) continue;
    for (const end of ends.filter((one) => one > start && one <= start + longestMention)) {
      const [before, after] = [message.slice(0, start), message.slice(end)];
      const place = placeCalled(message.slice(start, end), before, after, index);
      if (!place) continue;
      mentions.push({ start, end, place });
      break;
    }
  }
  return mentions;
}

/** The customer at this position, as a mention's place. */
export const customerAt = (position, shown) =>
  indexOf(shown).customer.get(shown.customer_ids[position]);
