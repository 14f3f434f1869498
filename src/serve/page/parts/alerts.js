// What has gone wrong between the page and the server.

import { button, el } from "../../../report/page/dom.js";
import { capitalized } from "../../../report/page/format.js";
import { complain, store } from "../model/store.js";
import { region } from "../region.js";

const wayOn = () =>
  store.news.unsaved && store.study.files.length > 0
    ? "Unless it crashed or was killed, it has written the unsaved study to a file: its last line in the terminal has the command to go on with that."
    : "Start it again, and open its new address.";

export function alertsPart(parent) {
  const part = region(
    "div",
    () => [store.lost, store.complaint],
    () => [
      store.lost &&
        el("p.alert", {}, `${store.lost} Nothing on this page works any more. ${wayOn()}`),
      !store.lost &&
        store.complaint &&
        el(
          "p.alert",
          {},
          el(
            "span",
            {},
            /^[a-z]+ /.test(store.complaint) ? capitalized(store.complaint) : store.complaint,
          ),
          button("Dismiss", () => complain(null)),
        ),
    ],
  );
  parent.append(part.node);
  return part;
}
