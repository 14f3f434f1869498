// Reading and editing the question, whose options are pairs of a name and a value.

import { ask, store } from "./store.js";

export const optionNamed = (name) => store.form.options.find((option) => option.name === name);

export const valuesOf = (name, { options } = store.question) =>
  options.filter(([own]) => own === name).map(([, value]) => value);

export const valueOf = (name, question) => valuesOf(name, question).at(-1);

/** Of a choice whose first is its default, such as the model and the goal. */
export const choiceOf = (name, question) => valueOf(name, question) ?? optionNamed(name).choices[0];

const allows = (list, value) => list.length === 0 || list.includes(value);

export const fitsModel = (option, question) => allows(option.models, choiceOf("model", question));

export const applies = (option, question) =>
  fitsModel(option, question) && allows(option.goals, choiceOf("goal", question));

export const choicesOf = (option, question) =>
  store.form.choices_by_model[choiceOf("model", question)]?.[option.name] ?? option.choices;

/** "sites.fixed_cost=Rent" is the table "sites", the role "fixed_cost" and the header "Rent". */
export function columnSetting(text) {
  const [, table, role, header] = text.match(/^(?:([^=.]*)\.)?([^=]*)=?(.*)$/s);
  return { table: table?.replace("customers", "places"), role: role.replaceAll("-", "_"), header };
}

/** A column that only other models read is no choice. */
export function roleFits(role, question) {
  const option = optionNamed(role.replaceAll("_", "-"));
  return !option || option.file || fitsModel(option, question);
}

function belongs([name, value], question) {
  const option = optionNamed(name);
  if (!option) return true;
  if (name === "column") return roleFits(columnSetting(value).role, question);
  if (name === "method" || name === "formulation")
    return choicesOf(option, question).includes(value);
  return applies(option, question);
}

/** With what its model and goal have no use for set aside, and with what they have brought back. */
function sorted(question) {
  const given = ([name]) => !optionNamed(name)?.repeatable && valueOf(name, question) !== undefined;
  const all = [...question.set_aside.filter((pair) => !given(pair)), ...question.options];
  return {
    ...question,
    options: all.filter((pair) => belongs(pair, question)),
    set_aside: all.filter((pair) => !belongs(pair, question)),
  };
}

/** `changes` has the new values by name; an empty list takes an option out. */
export function withValues(question, changes) {
  const kept = ([name]) => !(name in changes);
  const added = Object.entries(changes).flatMap(([name, values]) => values.map((v) => [name, v]));
  const same = (name) => JSON.stringify(valuesOf(name, question)) === JSON.stringify(changes[name]);
  if (Object.keys(changes).every(same)) return question;
  const changed = { ...question, options: [...question.options.filter(kept), ...added] };
  // Twice, as a model may take the goal with it.
  return "model" in changes || "goal" in changes ? sorted(sorted(changed)) : changed;
}

export const setValues = (changes, delay) => ask(withValues(store.question, changes), delay);

/** `header` is "" to leave the role without a column. */
export function withColumn(question, table, role, header) {
  const elsewhere = store.input?.account.tables.some(
    (other) => other.table !== table && other.columns.some(({ roles }) => roles.includes(role)),
  );
  const others = valuesOf("column", question).filter((text) => {
    const setting = columnSetting(text);
    return setting.role !== role || (setting.table ? setting.table !== table : elsewhere);
  });
  const changes = { column: [...others, `${table}.${role}=${header}`] };
  // One value for every row would win over the column.
  const flag = optionNamed(role.replaceAll("_", "-"));
  if (header && flag && !flag.file) changes[flag.name] = [];
  return withValues(question, changes);
}

/** Gives a table its file and sheet, or none, and forgets what was said of the one before. */
export function withTable(question, table, file, sheet) {
  const ofTable = ([name, value]) =>
    name === table ||
    (name === "column" && columnSetting(value).table === table) ||
    (optionNamed(name)?.value_name.startsWith("[TABLE=]") && value.startsWith(`${table}=`)) ||
    (name === "sheet" && table === "places" && !value.includes("="));
  const own = [file && [table, file], sheet && ["sheet", `${table}=${sheet}`]].filter(Boolean);
  return {
    ...question,
    options: [...question.options.filter((pair) => !ofTable(pair)), ...own],
    set_aside: question.set_aside.filter((pair) => !ofTable(pair)),
  };
}
