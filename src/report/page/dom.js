// Builds elements. Text only ever becomes a text node, so no name can turn into markup.

/**
 * `tag` may carry classes: "p.note". An attribute named on... is a listener. Attributes and
 * children that are null, undefined, false or empty are left out.
 */
export function el(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    // A strict content security policy forbids the attribute.
    else if (key === "style") node.style.cssText = value;
    else if (isPresent(value)) node.setAttribute(key, value);
  }
  fill(node, children);
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(isPresent));
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false && value !== "";
}

export function button(label, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, label);
}

/** Calls draw(width) once the node is on the page, and again whenever its width changes. */
export function onWidth(node, draw) {
  let drawn = 0;
  new ResizeObserver(() => {
    const width = node.clientWidth;
    if (width > 0 && width !== drawn) {
      drawn = width;
      // Drawing changes the node's height, which an observer must not do.
      requestAnimationFrame(() => draw(width));
    }
  }).observe(node);
}

export function readJson(id) {
  return JSON.parse(document.getElementById(id).textContent);
}
