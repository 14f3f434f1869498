import { el, fill } from "../../report/page/dom.js";

/**
 * A node that is drawn again only when one of the values of `depends()` has changed. The focus
 * returns to the control with the same id or label, or else to the first field, or else to the node:
 * never to another button, which a second press of Enter would work.
 */
export function region(tag, depends, draw) {
  const node = el(tag);
  let drawn = null;
  function update() {
    const values = depends();
    if (drawn?.length === values.length && values.every((value, k) => value === drawn[k])) return;
    drawn = values;
    const focused = node.contains(document.activeElement) && document.activeElement;
    fill(node, draw());
    if (!focused || focused === document.activeElement) return;
    const nameOf = (one) => one.id || one.getAttribute("aria-label") || one.textContent;
    const controls = [
      ...node.querySelectorAll(":is(button, select, input):enabled, a, [tabindex]"),
    ];
    const same = controls.find((one) => nameOf(one) === nameOf(focused));
    holdFocus(same ?? controls.find((one) => one.matches("input, select")) ?? node);
  }
  return { node, update };
}

/** On a control, or on any node in its stead, so that Tab goes on from there. */
export function holdFocus(node) {
  if (node.tabIndex < 0) node.tabIndex = -1;
  node.focus({ preventScroll: true });
}

/** Of parts that each have a node and an update(), and of plain nodes. */
export function group(tag, attributes, ...parts) {
  const all = parts.flat(Infinity).filter(Boolean);
  return {
    node: el(
      tag,
      attributes,
      all.map((part) => part.node ?? part),
    ),
    update: () => all.forEach((part) => part.update?.()),
  };
}

/** Entries are [value, text]. */
export function menu(entries, chosen, onchoose, attributes = {}) {
  const node = el(
    "select",
    { ...attributes, onchange: () => onchoose(node.value) },
    entries.map(([value, text]) => Object.assign(el("option", {}, text), { value })),
  );
  node.value = chosen;
  return node;
}
