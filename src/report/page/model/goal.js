// What the figures of each goal are called. src/io/output/wording.cpp has the summary's words.

const uncovered = {
  impact: "demand not covered",
  outcome: "demand not covered",
  countsDemand: true,
};

/** `impact` is what one outage is measured by, and `outcome` what the simulation counts. */
const goals = {
  cost: {
    objective: "expected cost",
    impact: "running cost",
    outcome: "total cost",
    bound: (least) => `No design costs less than ${least}`,
  },
  coverage: {
    ...uncovered,
    objective: "expected demand not covered",
    bound: (least) => `No design leaves less than ${least} of the demand not covered`,
  },
  "fewest-sites": {
    ...uncovered,
    objective: "number of sites",
    bound: (least) => `No design does with fewer sites than ${least}`,
  },
  "worst-distance": {
    objective: "worst distance",
    impact: "longest distance",
    outcome: "longest distance travelled",
    bound: (least) => `No design has a worst distance under ${least}`,
  },
};

export function wordsFor(goal = "cost") {
  return goals[goal];
}
