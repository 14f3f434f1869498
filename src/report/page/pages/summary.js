// The page of a result whose stress test was cut short, so that no design can be mapped.

import { el } from "../dom.js";
import { cutShortBy, header, inputsSection, modelName, section } from "../sections/layout.js";

export function summaryPage(data) {
  return [
    header(data, {
      subject: modelName(data.model),
      answer: "This report has only the summary.",
      story: `The map needs a stress test, which ${cutShortBy(data.views_stopped_by)} cut short.`,
    }),
    section("Summary", null, el("pre.summary", {}, data.summary)),
    inputsSection(data, [["Model", data.model]]),
  ];
}
