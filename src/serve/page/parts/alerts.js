// What has gone wrong between the page and the server.

import { button, el } from "../../../report/page/dom.js";
import { capitalized } from "../../../report/page/format.js";
import { complain, store } from "../model/store.js";
import { region } from "../region.js";

export function alertsPart(parent) {
  const part = region(
    "div",
    () => [store.lost, store.complaint],
    () => [
      store.lost &&
        el(
          "p.alert",
          {},
          `${store.lost} Nothing here changes or saves until you start it again, and open its new address.`,
        ),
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
