// Where the question sets aside what a file says.

import { valueOf } from "./question.js";
import { store } from "./store.js";

/** The columns that one value for every row replaces, each with that option's `name`. */
export function overriddenColumns() {
  return (store.input?.account.tables ?? []).flatMap(({ source, columns, defaults }) =>
    defaults.flatMap(({ role, given }) => {
      const name = role.replaceAll("_", "-");
      const column = columns.find((one) => one.looks_like === role && !one.left_out);
      return given && column && valueOf(name) !== undefined ? { name, source, column } : [];
    }),
  );
}
