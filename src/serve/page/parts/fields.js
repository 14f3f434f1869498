// A control for any declared option.

import { el, fill } from "../../../report/page/dom.js";
import { choiceOf, choicesOf, setValues, valuesOf } from "../model/question.js";
import { store } from "../model/store.js";
import { adviceOn, choiceWords, labelOf } from "../wording.js";

const typingMilliseconds = 200;
/** The top of a slider, for the probabilities that are worth playing with. */
const sliders = { "failure-prob": 0.5, correlation: 1 };
const shares = ["failure-prob", "availability", "correlation", "gap"];

let count = 0;

/** What holds while the field is blank. */
function blankMeaning({ name, help }) {
  const role = name.replaceAll("-", "_");
  const tables = store.input?.account.tables ?? [];
  const columns = tables.flatMap((table) => table.columns);
  if (columns.some(({ roles }) => roles.includes(role))) return "as in the table";
  const standIn = tables.flatMap((table) => table.defaults).find((one) => one.role === role);
  if (standIn && !standIn.given) return standIn.meaning;
  if (name === "facilities" && choiceOf("goal") !== "cost") return "";
  return help.match(/\(default:? ([^)]*)\)/)?.[1] ?? "";
}

function replacesColumn({ name }) {
  const role = name.replaceAll("-", "_");
  return store.input?.account.tables.some(
    ({ columns, defaults }) =>
      defaults.some((standIn) => standIn.role === role && standIn.given) &&
      columns.some((column) => column.looks_like === role),
  );
}

function valuesIn(text, { name, repeatable }) {
  if (repeatable) return text.split("\n").flatMap((line) => line.trim() || []);
  const percent = shares.includes(name) && text.match(/^\s*(\d*\.?\d+)\s*%\s*$/);
  return percent ? [String(Number(`${percent[1]}e-2`))] : text.trim() ? [text.trim()] : [];
}

function textControl(option, id, whileTyping) {
  const whole = option.value_name === "N" && !option.repeatable;
  const commit = (delay) => {
    // The browser hides a number that it cannot read, and that must not pass for a blank.
    const text = input.validity.badInput ? "?" : input.value;
    setValues({ [option.name]: valuesIn(text, option) }, delay);
  };
  const input = el(option.repeatable ? "textarea" : "input", {
    id,
    type: whole && "number",
    min: whole && 0,
    rows: option.repeatable && 1,
    autocomplete: "off",
    spellcheck: "false",
    oninput: () => whileTyping && !option.repeatable && commit(typingMilliseconds),
    onchange: () => commit(0),
  });
  const slider =
    whileTyping &&
    option.name in sliders &&
    el("input", {
      type: "range",
      max: sliders[option.name],
      step: 0.01,
      "aria-label": `${labelOf(option.name)}, as a slider`,
      oninput: () => setValues({ [option.name]: [slider.value] }, typingMilliseconds / 4),
    });
  function show(values) {
    const shown = input.validity.badInput ? ["?"] : valuesIn(input.value, option);
    const typing = !whileTyping || option.repeatable;
    if (shown.join() !== values.join() && !(typing && document.activeElement === input)) {
      input.value = values.join("\n");
    }
    input.placeholder = whileTyping ? blankMeaning(option) : "";
    if (option.repeatable) input.rows = Math.max(1, values.length);
    if (!slider) return;
    slider.value = Number(values[0]) || 0;
    slider.classList.toggle("idle", values.length === 0);
  }
  return { nodes: [input, slider], show };
}

/** Its choices; for a column, those of the sites. */
function entriesOf(option) {
  if (option.value_name === "COLUMN") {
    const tables = store.input?.account.tables ?? [];
    const sites = tables.find(({ table }) => table === "sites") ?? tables[0];
    const headers = (sites?.columns ?? []).flatMap(({ header }) => header || []);
    return [["", "none"], ...headers.map((header) => [header, header])];
  }
  const choices = choicesOf(option).map((value) => [value, choiceWords(option.name, value)[0]]);
  return option.name === "model" ? choices : [["", "default"], ...choices];
}

function menuControl(option, id) {
  const select = el("select", {
    id,
    onchange: () => setValues({ [option.name]: select.value ? [select.value] : [] }),
  });
  let drawn = "";
  function show(values) {
    const entries = entriesOf(option);
    const value = values.at(-1) ?? entries[0][0];
    if (!entries.some(([own]) => own === value)) entries.push([value, value]);
    if (drawn !== JSON.stringify(entries)) {
      const item = ([own, text]) => Object.assign(el("option", {}, text), { value: own });
      fill(select, entries.map(item));
      drawn = JSON.stringify(entries);
    }
    select.value = value;
  }
  return { nodes: [select], show };
}

function switchControl(option, id) {
  const box = el("input", {
    id,
    type: "checkbox",
    onchange: () => setValues({ [option.name]: box.checked ? [""] : [] }),
  });
  return { nodes: [box], show: (values) => (box.checked = values.length > 0) };
}

function controlFor(option, id, whileTyping) {
  if (option.value_name === "") return switchControl(option, id);
  const listed = option.value_name === "COLUMN" || choicesOf(option).length > 0;
  return listed ? menuControl(option, id) : textControl(option, id, whileTyping);
}

function labelText({ name }) {
  const unit = store.places?.distance.unit;
  if (name === "failure-prob" && choiceOf("model") === "network")
    return "Chance that a link is cut";
  if (name === "model") return "What happens when something fails?";
  if (name === "reach" && unit) return `${labelOf(name)}, in ${unit}`;
  return labelOf(name);
}

/** Without `whileTyping`, a text counts only once it is entered. */
export function field(option, { whileTyping = true } = {}) {
  const id = `field-${++count}`;
  const control = controlFor(option, id, whileTyping);
  const label = el("label", { for: id });
  const advice = el("small", { id: `${id}-advice` });
  control.nodes[0].setAttribute("aria-describedby", advice.id);
  const node = el(
    option.value_name === "" ? "div.field.switch" : "div.field",
    { "data-option": option.name },
    label,
    control.nodes,
    advice,
  );
  function update() {
    const values = valuesOf(option.name);
    control.show(values);
    node.classList.toggle("given", values.length > 0);
    label.textContent = labelText(option);
    advice.textContent = [
      option.name === "model" ? choiceWords("model", choiceOf("model"))[1] : adviceOn(option),
      values.length > 0 && replacesColumn(option) && "This replaces the table's column.",
    ]
      .filter(Boolean)
      .join(" ");
  }
  update();
  return { node, update };
}
