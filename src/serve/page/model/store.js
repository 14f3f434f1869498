// What the page knows, kept in step with the server.

import { get, post, Refusal, Unreachable } from "./server.js";

const mostUndoSteps = 100;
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
  /** The figures of the last answer before this one, and the questions to go back to. */
  before: null,
  history: [],
  /** What the user must be told: a request that was refused, and why the server is gone. */
  complaint: null,
  lost: null,
};

const listeners = [];
let revision = 0;
let unsent = false;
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

/** Whether a part that was loaded belongs to the question as it now stands. */
export function isFresh(part) {
  return !unsent && !sending && part?.run === store.news.run;
}

/** As the server calls it. An edit on its way counts as "reading". */
export function phase() {
  if (unsent || sending) return "reading";
  return store.news.phase === "done" && !isFresh(store.answer) ? "testing" : store.news.phase;
}

export function complain(error) {
  store.complaint = error?.message ?? null;
  notify();
}

function hear(news) {
  if (news.study && news.revision > revision) [store.study, revision] = [news.study, news.revision];
  if (news.version >= store.news.version) store.news = news;
  const asked = store.study.question;
  if (!unsent && !sending && JSON.stringify(asked) !== JSON.stringify(store.question)) {
    store.question = asked;
  }
  notify();
  load();
}

async function loadNext() {
  const { run, has_input: hasInput, phase: now } = store.news;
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
    store.before = store.answer?.figures ?? store.before;
    store.answer = { ...answer, run, places };
  } else if (now === "empty" && store.input) {
    store.input = store.places = store.answer = store.before = null;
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

async function sendQuestion() {
  let news;
  try {
    while (unsent) {
      unsent = false;
      news = await post("question", {}, JSON.stringify(store.question));
    }
  } catch (error) {
    unsent ||= !(error instanceof Refusal);
    if (!unsent) store.complaint = error.message;
  }
  sending = null;
  hear(news ?? store.news);
}

/** Resolves once the server has the question. */
function flush() {
  clearTimeout(timer);
  timer = null;
  if (unsent) sending ??= sendQuestion();
  return sending;
}

/** `delay` leaves time to type the rest of a number. */
export function ask(question, delay = 0) {
  if (JSON.stringify(question) === JSON.stringify(store.question)) return delay ? null : flush();
  if (!timer) store.history = [...store.history.slice(1 - mostUndoSteps), store.question];
  store.question = question;
  store.complaint = null;
  unsent = true;
  clearTimeout(timer);
  timer = setTimeout(flush, delay);
  notify();
  return delay ? null : flush();
}

export function undo() {
  const earlier = store.history.slice(0, -1);
  ask(store.history.at(-1));
  store.history = earlier;
  notify();
}

/** Any other change. Resolves to whether it was made. */
export async function command(path, query, body) {
  await flush();
  try {
    const news = await post(path, query, body);
    store.complaint = null;
    if (path === "open" || path === "new") {
      Object.assign(store, { input: null, places: null, answer: null, before: null, history: [] });
    }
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
