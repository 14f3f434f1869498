// What the page knows, kept in step with the server.

import { get, post, Refusal, Unreachable } from "./server.js";

const retryMilliseconds = 1500;

export const store = {
  /** The declared options. */
  form: null,
  /** The run under way, its phase and its progress. */
  news: { version: 0 },
  /** The files and the variants. */
  study: null,
  /** With the edits that the server has yet to hear of. Replaced, never changed. */
  question: null,
  /** These three may be of an earlier run: see isFresh(). */
  input: null,
  places: null,
  answer: null,
  /** The figures of the plan before the last change. */
  before: null,
  /** What the user must be told: a request that was refused, and why the server is gone. */
  complaint: null,
  lost: null,
};

const listeners = [];
/** The questions that the server has yet to hear of, each with its gesture. */
const unsent = [];
/** The edits whose outcome the server has yet to tell: see inTurn(). */
const awaited = { count: 0, last: Promise.resolve() };
let revision = 0;
let sending = null;
let timer = null;
let loading = false;
let heard = false;

export function watch(listener) {
  listeners.push(listener);
}

export function notify() {
  for (const listener of listeners) {
    try {
      listener();
    } catch (error) {
      // A fault in drawing must not end the news, or the study could not be saved.
      reportError(error);
    }
  }
}

const isSent = () => unsent.length === 0 && !sending;
const isSettled = () => isSent() && awaited.count === 0;

export const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Whether a part that was loaded belongs to the question as it now stands. */
export function isFresh(part) {
  return isSettled() && part?.run === store.news.run;
}

/** As the server calls it. An edit on its way counts as "reading". */
export function phase() {
  if (!isSettled()) return "reading";
  return store.news.phase === "done" && !isFresh(store.answer) ? "testing" : store.news.phase;
}

export function complain(error) {
  store.complaint = error?.message ?? null;
  notify();
}

function forgetAnswers() {
  store.input = store.places = store.answer = store.before = null;
}

function hear(news) {
  if (news.study && news.revision > revision) [store.study, revision] = [news.study, news.revision];
  if (news.version >= store.news.version) {
    if (news.opened !== store.news.opened) forgetAnswers();
    store.news = news;
  }
  const asked = store.study.question;
  if (isSent() && !isSame(asked, store.question)) store.question = asked;
  notify();
  load();
}

async function loadNext() {
  const { run, has_input: hasInput, phase: now, step } = store.news;
  if (hasInput && store.input?.run !== run) {
    const input = await get("input", { run });
    if (input.places !== (store.places?.digest ?? null)) {
      store.places = input.places && { ...(await get("places", { run })), digest: input.places };
    }
    store.input = { ...input, run };
  } else if (now === "done" && store.answer?.run !== run) {
    const { places } = store;
    const answer = await get("answer", { run });
    const { report } = answer;
    if (report.places) report.places[0] = places.places;
    // An earlier answer of the same step was to a half-typed number.
    if (store.answer?.step !== step) store.before = store.answer?.figures ?? store.before;
    store.answer = { ...answer, run, step, places };
  } else if (now === "empty" && store.input) {
    forgetAnswers();
  } else {
    return false;
  }
  return true;
}

async function load() {
  heard = true;
  if (loading) return;
  loading = true;
  while (heard) {
    heard = false;
    try {
      while (await loadNext()) notify();
    } catch (error) {
      // The news will tell of a run that was replaced meanwhile, or of a server that is gone.
      if (error.status !== 409 && !(error instanceof Unreachable)) complain(error);
    }
  }
  loading = false;
}

async function sendQuestions() {
  let news;
  while (unsent.length > 0) {
    const edit = unsent.shift();
    try {
      news = await post("question", { gesture: edit.gesture }, JSON.stringify(edit.question));
    } catch (error) {
      if (error instanceof Refusal) {
        store.complaint = error.message;
      } else {
        unsent.unshift(edit);
        break;
      }
    }
  }
  sending = null;
  hear(news ?? store.news);
}

/** Resolves once the server has the question. */
function flush() {
  clearTimeout(timer);
  timer = null;
  if (unsent.length > 0) sending ??= sendQuestions();
  return sending;
}

/** A name for changes that Undo takes back together. No other tab has the same. */
export const newGesture = () => Math.random().toString(36).slice(2);

/** `delay` leaves time to type the rest of a number. */
export function ask(question, { delay = 0, gesture = "" } = {}) {
  if (isSame(question, store.question)) return delay ? null : flush();
  if (gesture && unsent.at(-1)?.gesture === gesture) unsent.pop();
  unsent.push({ question, gesture });
  store.question = question;
  store.complaint = null;
  clearTimeout(timer);
  timer = setTimeout(flush, delay);
  notify();
  return delay ? null : flush();
}

/** For an edit that needs the server. Those before it end first, and no answer is fresh meanwhile. */
export function inTurn(edit) {
  awaited.count++;
  awaited.last = awaited.last
    .then(edit)
    .catch(complain)
    .finally(() => {
      awaited.count--;
      notify();
    });
  notify();
  return awaited.last;
}

/** Resolves once the server has every edit. */
export async function allSent() {
  await awaited.last;
  await flush();
}

export const undo = () => inTurn(() => command("undo"));

/** Any other change. Resolves to whether it was made. */
export async function command(path, query, body) {
  await flush();
  try {
    const news = await post(path, query, body);
    store.complaint = null;
    hear(news);
    return true;
  } catch (error) {
    complain(error);
    return false;
  }
}

async function untilAnswered(asking) {
  for (;;) {
    try {
      const answer = await asking();
      store.lost = null;
      return answer;
    } catch (error) {
      store.lost = error instanceof Refusal ? error.message : "withstand serve has stopped.";
      notify();
      await new Promise((resume) => setTimeout(resume, retryMilliseconds));
    }
  }
}

/** Resolves once the study is known, and then follows the server's news. */
export async function connect() {
  const next = () => untilAnswered(() => get("news", { after: store.news.version, revision }));
  store.form = await untilAnswered(() => get("form"));
  hear(await next());
  (async () => {
    for (;;) {
      hear(await next());
      if (!timer) flush();
    }
  })();
}
