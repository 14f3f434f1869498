import { ascending } from "d3-array";

import { button, el, fill } from "./dom.js";
import { counted } from "./format.js";

const rowsAtFirst = 20;
const collator = new Intl.Collator("en", { numeric: true });

// One listener for all, as a table's own would keep it alive after it has left the page.
window.addEventListener("beforeprint", () =>
  document.querySelectorAll(".scroller + .more button").forEach((showAll) => showAll.click()),
);

/**
 * A table that sorts by any column with a `value`. A column is {title, value(row), cell(row),
 * format(value), numeric}; it shows `cell` if given, else its value. The first names the row, and
 * one that is false is left out.
 */
export function sortableTable(name, wanted, rows) {
  const columns = wanted.filter(Boolean);
  const nodes = new Map();
  const body = el("tbody");
  let order = rows;
  let limit = rows.length > rowsAtFirst + 10 ? rowsAtFirst : Infinity;

  const nodeOf = (row) => {
    if (!nodes.has(row)) nodes.set(row, rowNode(columns, row));
    return nodes.get(row);
  };
  const draw = () => {
    body.replaceChildren();
    for (const row of order.slice(0, limit)) body.append(nodeOf(row));
  };
  const showAll = () => {
    limit = Infinity;
    fill(more);
    draw();
  };
  const more = el(
    "p.more",
    {},
    limit < rows.length && button(`Show all ${counted(rows.length, "row")}`, showAll),
  );

  function sort(column, heading) {
    const before = heading.getAttribute("aria-sort");
    const falling = before ? before === "ascending" : column.numeric;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", falling ? "descending" : "ascending");
    const compare = column.numeric ? ascending : collator.compare;
    const key = (row) => column.value(row) ?? -Infinity;
    order = [...rows].sort((a, b) => (falling ? -1 : 1) * compare(key(a), key(b)));
    draw();
  }

  const headings = columns.map((column) => {
    const heading = el(
      "th",
      { scope: "col", class: classOf(column) },
      column.value ? button(column.title, () => sort(column, heading)) : column.title,
    );
    return heading;
  });

  draw();
  const table = el("table", { "aria-label": name }, el("thead", {}, el("tr", {}, headings)), body);
  return [scroller(table), more];
}

/** Lets a wide table scroll, by the keyboard too. */
export function scroller(table) {
  const name = table.getAttribute("aria-label");
  return el("div.scroller", { tabindex: 0, role: "region", "aria-label": name }, table);
}

/** A row is a title and its cells, or false. */
export function sideBySide(name, headings, rows) {
  const line = ([title, ...cells]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, title),
      cells.map((cell) => el("td.numeric", {}, cell)),
    );
  const heading = (title, k) => el(k > 0 ? "th.numeric" : "th", { scope: "col" }, title);
  return scroller(
    el(
      "table.sides",
      { "aria-label": name },
      el("thead", {}, el("tr", {}, [name, ...headings].map(heading))),
      el("tbody", {}, rows.filter(Boolean).map(line)),
    ),
  );
}

export function numberColumn(title, value, format) {
  return { title, value, format, numeric: true };
}

function classOf(column) {
  return column.class ?? (column.numeric && "numeric");
}

function rowNode(columns, row) {
  const cells = columns.map((column, k) =>
    el(
      k === 0 ? "th" : "td",
      { scope: k === 0 && "row", class: classOf(column) },
      contentOf(column, row),
    ),
  );
  return el("tr", {}, cells);
}

function contentOf(column, row) {
  if (column.cell) return column.cell(row);
  const value = column.value(row);
  if (value === null || value === undefined) return "–";
  return column.format ? column.format(value) : value;
}
