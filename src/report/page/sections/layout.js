// The pieces that every page is made of.

import { el } from "../dom.js";
import { capitalized } from "../format.js";
import { accountDetails } from "./account.js";

export function settingOf(data, name) {
  return data.settings.findLast((setting) => setting.name === name)?.value;
}

/** What could change the answer stands beside its proof. */
function cautionsOf(account) {
  const cautions = account?.cautions ?? [];
  const item = (caution) => el("li", {}, caution.replace(/\.?$/, "."));
  return (
    cautions.length > 0 &&
    el(
      "div.cautions",
      {},
      el("h3", {}, "This could change the answer"),
      el("ul", {}, cautions.map(item)),
    )
  );
}

/** `proof` is {proven, title, text}; a figure is [title, value, remark], or false. */
export function header(data, { subject, answer, proof, story, figures = [] }) {
  const file = settingOf(data, "places")?.split(/[\\/]/).pop();
  return el(
    "header",
    {},
    el("p.eyebrow", {}, [subject, file !== "-" && file].filter(Boolean).join(" · ")),
    el("h1", {}, answer),
    proof &&
      el(
        "p.proof",
        {},
        el(proof.proven ? "strong.badge.proven" : "strong.badge", {}, proof.title),
        " ",
        proof.text,
      ),
    cautionsOf(data.account),
    story && el("p.story", {}, story),
    tiles("dl.figures", figures),
  );
}

export function tiles(tag, figures) {
  const tile = ([title, value, remark]) =>
    el(
      "div",
      {},
      el("dt", {}, title),
      el("dd", {}, el("span", {}, value), remark && el("small", {}, remark)),
    );
  return el(tag, {}, figures.filter(Boolean).map(tile));
}

export function section(title, introduction, ...contents) {
  return el(
    "section",
    {},
    el("h2", {}, title),
    introduction && el("p.introduction", {}, introduction),
    contents,
  );
}

export function note(...text) {
  return el("p.note", {}, text);
}

export function modelName(model) {
  return `${capitalized(model)} model`;
}

export function stopNote(stoppedBy) {
  if (!stoppedBy) return "";
  return stoppedBy === "interrupt"
    ? "The search was interrupted. "
    : "The time limit was reached. ";
}

export function cutShortBy(stoppedBy) {
  return stoppedBy === "interrupt" ? "an interrupt" : "the time limit";
}

/** Why the page maps only some of its designs or cases. */
export function fewerMapsNote({ views, views_stopped_by: stoppedBy }, plural) {
  const reason = stoppedBy
    ? `As ${cutShortBy(stoppedBy)} cut this page short`
    : "To keep this page small";
  return note(`${reason}, it maps ${views.length} of the ${plural}.`);
}

/** `facts` are pairs of a title and a text, or false. */
export function inputsSection(data, facts, account = data.account) {
  const list = (title, pairs) =>
    pairs.length > 0 &&
    el(
      "div",
      {},
      el("h3", {}, title),
      el(
        "dl.facts",
        {},
        pairs.map(([term, text]) => el("div", {}, el("dt", {}, term), el("dd", {}, text))),
      ),
    );
  const given = data.settings.map(({ name, value }) => [
    el("code", {}, name === "places" ? "PLACES" : `--${name}`),
    value || "yes",
  ]);
  return section(
    "Inputs and options",
    null,
    el(
      "div.columns",
      {},
      list("This run", facts.filter(Boolean)),
      list("As given; all else is at its default", given),
    ),
    accountDetails(account),
  );
}
