// Which table a dropped file is. The list of files shows the guess, and can change it.

import { applies, optionNamed, valueOf } from "./question.js";
import { get } from "./server.js";
import { stackOf, withPlacesAsSites, withTable } from "./tables.js";

const kindsByName = [
  ["hazards", /hazard|scenario/],
  ["rules", /\brules\b/],
  ["inbound-costs", /inbound/],
  ["sources", /\bsources?\b|supplier/],
  ["links", /\b(links?|roads?|edges?)\b|\bnet\./],
  ["costs", /\b(costs?|times)\b|distance|matrix|minutes/],
  ["places", /customer|client|demand/],
  ["sites", /\bsites?\b|depot|candidate|warehouse|facilit/],
];

const alike = { sources: "sites", "inbound-costs": "costs" };

/** {name, kind}: by its columns, and by its name where they leave a choice. Or of no kind. */
export async function guessAbout(name) {
  const fitting = await get("fitting-tables", { name });
  const words = name.replace(/(?<=[a-z])(?=[A-Z\d])|_/g, " ").toLowerCase();
  // A table of sources may have just the columns of one of sites.
  const fits = (kind) =>
    fitting.length === 0 || fitting.includes(kind) || fitting.includes(alike[kind]);
  const named = kindsByName.find(([kind, pattern]) => pattern.test(words) && fits(kind));
  const supplies = /\b(plants?|ports?|factory|factories)\b/.test(words) && fits("sources");
  return { name, kind: named?.[0] ?? fitting[0], supplies };
}

export const holderOf = (question, kind) => stackOf(question, kind)[0]?.file;

/** A study needs customers. A file of sites will do, as each place can be both. */
function withCustomersChosen(question, guesses) {
  if (holderOf(question, "places") || guesses.some(({ kind }) => kind === "places")) return guesses;
  const hasCosts = holderOf(question, "costs") || guesses.some(({ kind }) => kind === "costs");
  const chosen =
    guesses.find(({ kind }) => !kind) ?? guesses.find(({ kind }) => kind === "sites" && !hasCosts);
  return guesses.map((guess) => (guess === chosen ? { ...guess, kind: "places" } : guess));
}

/** Plants may be the sites to choose. Beside other sites, they supply those. */
function withSourcesChosen(question, guesses) {
  const hasSites =
    holderOf(question, "sites") ||
    guesses.some(({ kind, supplies }) => kind === "sites" && !supplies);
  return guesses.map((guess) =>
    guess.supplies && hasSites ? { ...guess, kind: "sources" } : guess,
  );
}

export const canBeUsed = ({ kind }) => kind === "places" || (kind && applies(optionNamed(kind)));

/**
 * The question with the files whose tables are free, and the guesses about the `undecided` others.
 * `present` is the guess about the file that has the customers so far.
 */
export function placed(asked, dropped, present) {
  let question = asked;
  const guesses = withCustomersChosen(asked, withSourcesChosen(asked, dropped));
  if (valueOf("places", asked) && guesses.some(({ kind }) => kind === "places")) {
    // They may be another study altogether, so none is mixed into this one.
    if (present.kind !== "sites" || holderOf(asked, "sites"))
      return { question, undecided: guesses };
    question = withPlacesAsSites(asked);
  }
  const undecided = [];
  for (const guess of guesses) {
    if (!canBeUsed(guess) || holderOf(question, guess.kind)) undecided.push(guess);
    else question = withTable(question, guess.kind, guess.name);
  }
  return { question, undecided };
}
