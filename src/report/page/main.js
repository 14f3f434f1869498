// Draws the report from the data that src/report/*.cpp put into the page.

import { el, fill, readJson } from "./dom.js";
import { useBackdrop } from "./map/backdrop.js";
import { designPage, infeasiblePage } from "./pages/design.js";
import { estimatePage } from "./pages/estimate.js";
import { frontierPage } from "./pages/frontier.js";
import { summaryPage } from "./pages/summary.js";
import { sweepPage } from "./pages/sweep.js";

const pages = {
  design: designPage,
  estimate: estimatePage,
  frontier: frontierPage,
  infeasible: infeasiblePage,
  summary: summaryPage,
  sweep: sweepPage,
};

const data = readJson("data");
useBackdrop(data.backdrop);
fill(document.querySelector("main"), pages[data.kind](data));
document.title = document.querySelector("h1").textContent;
fill(
  document.getElementById("credit"),
  "Made with ",
  el("strong", {}, `withstand ${data.version}`),
  ". Costs are in the units of the input.",
  document.querySelector(".map.earth") && " Coasts and borders: Natural Earth, public domain.",
);
