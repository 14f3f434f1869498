// Where the question sets aside what a file says.

import { columnSetting, valueOf, valuesOf } from "./question.js";
import { store } from "./store.js";

const tables = () => store.input?.account.tables ?? [];

const isNamedAfter = (role) => (column) =>
  column.header.toLowerCase().replace(/[ -]/g, "_") === role && column.roles.length === 0;

/** The columns that one value for every row replaces, each with that option's `name`. */
export function overriddenColumns() {
  return tables().flatMap(({ source, columns, defaults }) =>
    defaults.flatMap(({ role, given }) => {
      const name = role.replaceAll("_", "-");
      const alike = columns.filter((one) => one.looks_like === role && !one.left_out);
      const column = alike.find(isNamedAfter(role)) ?? alike[0];
      return given && column && valueOf(name) !== undefined ? { name, source, column } : [];
    }),
  );
}

/** The columns that bear the name of a role, which a `setting` gives to another or to none. */
export function displacedColumns() {
  return valuesOf("column").flatMap((setting) => {
    const { table, role, header } = columnSetting(setting);
    return tables()
      .filter((one) => !table || one.table === table)
      .flatMap(({ source, columns }) => {
        const column = columns.find(isNamedAfter(role));
        const own = column && [column.header, `#${column.position}`].includes(header);
        return column && !column.left_out && !own ? { setting, source, column } : [];
      });
  });
}

/** The columns that bear the name of a role, each with the `setting` that leaves it out. */
export function leftOutRoles() {
  return tables().flatMap(({ table, source, columns, roles }) =>
    columns.flatMap((column) => {
      const names = [column.header, `${table}.${column.header}`].map((name) => name.toLowerCase());
      const setting = valuesOf("unused").find((name) => names.includes(name.toLowerCase()));
      const isRole = roles.some((role) => isNamedAfter(role)(column));
      return setting && isRole && column.left_out ? { setting, source, column } : [];
    }),
  );
}
