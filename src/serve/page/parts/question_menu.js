// A menu whose choices take something from elsewhere, as a role is taken from another column.

import { ask, isSame, newGesture, store } from "../model/store.js";
import { menu } from "../region.js";

/** The menu that was used last, the question that it found, and the one that it has made. */
let trial = null;

/**
 * Arrow keys choose each entry that they pass. So until anything else changes, a choice takes the
 * place of the one before: `edit(question, value)` gets the question from before the first.
 */
export function questionMenu(entries, chosen, edit, attributes) {
  const name = () => [attributes["aria-label"], store.news.opened, store.study.files];
  const goesOn = () => trial && isSame([trial.name, trial.made], [name(), store.question]);
  function choose(value) {
    if (!goesOn()) {
      trial = { name: name(), found: store.question, entries, chosen, edit, gesture: newGesture() };
    }
    trial.value = value;
    trial.made = value === trial.chosen ? trial.found : trial.edit(trial.found, value);
    ask(trial.made, { gesture: trial.gesture });
  }
  const [listed, value] = goesOn() ? [trial.entries, trial.value] : [entries, chosen];
  return menu(listed, value, choose, attributes);
}
