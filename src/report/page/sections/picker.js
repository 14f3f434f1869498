// Lets the reader of a sweep or a frontier choose the design that the rest of the page shows.

import { button, el, fill } from "../dom.js";
import { readCandidates, readView } from "../model/view.js";
import { numberColumn, sortableTable } from "../table.js";
import { designSections } from "./design.js";
import { note, section } from "./layout.js";

const mostGridColumns = 24;

export class Picker {
  /** `labels` name the rows; the page may hold the designs of only some. */
  constructor(data, labels, first) {
    this.data = data;
    this.labels = labels;
    this.views = new Map(data.views.map((view) => [view.row, view]));
    this.listeners = [];
    this.choose(this.has(first) ? first : data.views[0].row);
  }

  has(row) {
    return this.views.has(row);
  }

  choose(row) {
    this.row = row;
    this.view = readView(this.data, this.views.get(row));
    for (const listener of this.listeners) listener();
  }

  /** Calls the listener now, and after each choice. */
  watch(listener) {
    this.listeners.push(listener);
    listener();
  }

  /** For a table whose rows have a `row`. */
  column() {
    const cell = ({ row }) => {
      if (!this.has(row)) return null;
      const show = () => {
        this.choose(row);
        document.querySelector(".picker").scrollIntoView();
      };
      const node = button("Show", show, { "aria-label": `Show ${this.labels[row]}` });
      this.watch(() => node.setAttribute("aria-pressed", this.row === row));
      return node;
    };
    return { title: "Map", class: "on-screen action", cell };
  }

  sections() {
    const rows = [...this.views.keys()];
    const menu = el(
      "select",
      { onchange: () => this.choose(rows[menu.selectedIndex]) },
      rows.map((row) => el("option", {}, this.labels[row])),
    );
    const details = el("div");
    this.watch(() => {
      menu.selectedIndex = rows.indexOf(this.row);
      fill(details, designSections(this.data, this.view));
    });
    return [el("div.picker", {}, el("label", {}, "A closer look at ", menu)), details];
  }
}

/** The name of a site by its id. */
export function siteNamer(data) {
  const names = new Map(data.places.flatMap(readCandidates).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}

/** Which sites each design opens. A design is {number, open, hardened}. */
export function siteGridSection(designs, nameOf) {
  if (designs.length < 2) return null;
  const counts = new Map();
  for (const id of designs.flatMap((design) => design.open))
    counts.set(id, (counts.get(id) ?? 0) + 1);
  const designColumn = ({ number, open, hardened }) => {
    const [opened, safe] = [new Set(open), new Set(hardened)];
    const mark = (kind) =>
      el("span", { class: `presence ${kind}`, role: "img", "aria-label": kind });
    return {
      title: String(number),
      class: "centred",
      cell: (id) => opened.has(id) && mark(safe.has(id) ? "hardened" : "open"),
    };
  };
  const columns = [
    { title: "Site", value: nameOf },
    numberColumn(
      "In designs",
      (id) => counts.get(id),
      (count) => (count === designs.length ? el("strong", {}, "all") : count),
    ),
    ...designs.slice(0, mostGridColumns).map(designColumn),
  ];
  const always = (id) => Number(counts.get(id) === designs.length);
  return section(
    "Which sites each design opens",
    "A site that is in every design is a safe choice, whichever case comes true.",
    sortableTable(
      "Sites by design",
      columns,
      [...counts.keys()].sort((a, b) => always(b) - always(a)),
    ),
    designs.some((design) => design.hardened.length > 0) &&
      note("A square is a hardened site, a diamond an ordinary one."),
    designs.length > mostGridColumns && note(`The first ${mostGridColumns} designs have a column.`),
  );
}
