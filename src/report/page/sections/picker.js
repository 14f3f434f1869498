// Lets the reader of a sweep or a frontier choose the design that the rest of the page shows.

import { button, el, fill } from "../dom.js";
import { readSourcePlaces } from "../model/sources.js";
import { readCandidates, readView } from "../model/view.js";
import { designSections, problemFacts } from "./design.js";
import { inputsSection } from "./layout.js";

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

  /** Of the chosen design, whose input may differ from the others'. */
  inputs() {
    const node = el("div");
    this.watch(() => {
      const wasOpen = node.querySelector("details")?.open;
      const facts = [["Case", this.labels[this.row]], ...problemFacts(this.view)];
      fill(node, inputsSection(this.data, facts, this.view.solution.account));
      if (wasOpen) node.querySelector("details").open = true;
    });
    return node;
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

/** The name of a site by its id; or of whatever else `read` takes from the places. */
export function siteNamer(data, read = readCandidates) {
  const names = new Map(data.places.flatMap(read).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}

export const sourceNamer = (data) => siteNamer(data, readSourcePlaces);
