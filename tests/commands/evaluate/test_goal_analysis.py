"""The stress test, the simulation and --compare under goals, a reach and correlation, against
every outcome of a small design."""

import csv
import itertools
import math
import random

import pytest

OPEN = [0, 3, 5, 8, 11, 14]
PENALTY = 500


class Towns:
    def __init__(self, cli, seed=1):
        draw = random.Random(seed)
        self.cli = cli
        self.at = [(draw.uniform(0, 100), draw.uniform(0, 100)) for _ in range(24)]
        self.demand = [draw.choice([0, 1, 5, 20]) for _ in self.at]
        self.risk = [draw.choice([0.05, 0.1, 0.2, 0.4]) for _ in self.at]
        rows = zip(range(24), *zip(*self.at, strict=True), self.demand, self.risk, strict=True)
        lines = [",".join(map(str, row)) for row in rows]
        self.file = cli.write("p.csv", "\n".join(["id,x,y,demand,failure_prob", *lines]))

    def evaluate(self, *options):
        return self.cli.json("evaluate", self.file, "--open", ",".join(map(str, OPEN)), *options)

    def trips(self, down, reach):
        """Pairs of a demand and its distance, which is infinite if it has no site."""
        for at, demand in zip(self.at, self.demand, strict=True):
            ways = [math.dist(at, self.at[j]) for j in OPEN if j not in down]
            if demand > 0:
                yield demand, min((way for way in ways if way <= reach), default=math.inf)

    def loss(self, goal, down, reach):
        trips = list(self.trips(down, reach))
        if goal == "worst-distance":
            return max(way for _, way in trips)
        if goal == "cost":
            return sum(demand * min(way, PENALTY) for demand, way in trips)
        return sum(demand for demand, way in trips if way == math.inf)

    def outcomes(self, correlation):
        for size in range(len(OPEN) + 1):
            for down in itertools.combinations(OPEN, size):
                alone = math.prod(self.risk[j] if j in down else 1 - self.risk[j] for j in OPEN)
                lowest = min((self.risk[j] for j in down), default=1)
                highest = max((self.risk[j] for j in OPEN if j not in down), default=0)
                yield down, (1 - correlation) * alone + correlation * max(0, lowest - highest)


def down_in(impact):
    return [int(site) for site in impact.get("sites") or [impact["site"]]]


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(
    ("goal", "reach"),
    [("cost", 35), ("coverage", 35), ("fewest-sites", 35), ("worst-distance", 150)],
)
def test_an_impact_is_what_the_goal_counts(cli, seed, goal, reach):
    towns = Towns(cli, seed)
    result = towns.evaluate(f"--goal={goal}", f"--reach={reach}", f"--penalty={PENALTY}")
    stress, demand = result["stress"], sum(towns.demand)
    assert stress["no_failure_cost"] == pytest.approx(towns.loss(goal, [], reach))
    assert len(stress["single_failures"]) == len(OPEN)
    for impact in stress["single_failures"] + stress["worst_failures"]:
        assert impact["cost"] == pytest.approx(towns.loss(goal, down_in(impact), reach))
        assert impact["covered_demand"] == demand - towns.loss("coverage", down_in(impact), reach)
    for size, impact in zip([2, 3], stress["worst_failures"], strict=True):
        worst = max(towns.loss(goal, down, reach) for down in itertools.combinations(OPEN, size))
        assert impact["cost"] == pytest.approx(worst)
    covered = {one["site"]: one["covered_demand"] for one in stress["single_failures"]}
    assert {a["site"]: a["covered_demand"] for a in result["service"]["after_failure"]} == covered


@pytest.mark.parametrize("correlation", [0, 0.4, 1])
@pytest.mark.parametrize("goal", ["cost", "coverage", "fewest-sites", "capacitated"])
def test_the_simulation_follows_the_correlation(cli, goal, correlation):
    towns = Towns(cli)
    options = ["--reach=45", f"--penalty={PENALTY}", f"--correlation={correlation}"]
    if goal == "capacitated":
        goal, options = "cost", [*options, "--model=capacitated", "--capacity=1000"]
    result = towns.evaluate(f"--goal={goal}", "--fixed-cost=0", *options)
    exact = sum(p * towns.loss(goal, down, 45) for down, p in towns.outcomes(correlation))
    simulation = result["stress"]["simulation"]
    assert simulation["mean"] == pytest.approx(exact, abs=4 * simulation["standard_error"])
    assert simulation["standard_error"] < 0.01 * exact
    assert result["objective"] == (len(OPEN) if goal == "fewest-sites" else pytest.approx(exact))


def test_a_common_draw_reaches_the_end_of_a_long_list(cli):
    """Forty near sites never all fail by themselves. Together they do, and the far one serves."""
    cli.write("c.csv", "x,y\n0,0\n")
    cli.write("s.csv", "x,y,failure_prob\n" + "1,0,0.05\n" * 40 + "100,0,0.001\n")
    every = ",".join(map(str, range(1, 42)))
    options = ["--sites=s.csv", "--open", every, "--penalty=1000", "--correlation=1"]
    simulation = cli.json("evaluate", "c.csv", *options)["stress"]["simulation"]
    assert simulation["percentile_99"] == 100
    exact = 0.95 + 0.049 * 100 + 0.001 * 1000
    assert simulation["mean"] == pytest.approx(exact, abs=4 * simulation["standard_error"])


def test_the_simulated_longest_distance(cli):
    towns = Towns(cli)
    simulation = towns.evaluate("--goal=worst-distance")["stress"]["simulation"]
    losses = [(p, towns.loss("worst-distance", down, math.inf)) for down, p in towns.outcomes(0)]
    exact = sum(p * (loss if loss < math.inf else losses[0][1]) for p, loss in losses)
    assert simulation["mean"] == pytest.approx(exact, abs=4 * simulation["standard_error"])


def test_a_hazard_leaves_demand_uncovered(cli):
    towns = Towns(cli)
    hazards = cli.write("h.csv", "scenario,probability,site,failure_prob\nflood,0.1,3,1\n")
    result = towns.evaluate("--goal=coverage", "--reach=35", "--hazards", hazards)
    towns.risk[3] = 1
    exact = sum(p * towns.loss("coverage", down, 35) for down, p in towns.outcomes(0))
    assert result["stress"]["scenarios"][0]["cost"] == pytest.approx(exact)


@pytest.mark.parametrize("goal", ["coverage", "fewest-sites", "worst-distance"])
def test_no_other_goal_speaks_of_cost(cli, goal):
    arguments = [Towns(cli).file, f"--goal={goal}", "--reach=90", "--open=0,3,5", "--compare"]
    done = cli.run("evaluate", *arguments)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("99.1% of the demand is covered within 90 on average")
    assert "cost" not in done.stdout
    assert "penalty" not in done.stdout


def test_the_files_say_who_is_covered_and_how_far_each_site_is(cli):
    towns = Towns(cli)
    towns.evaluate("--goal=coverage", "--reach=35", "--out=o")
    rows = {
        name: list(csv.DictReader((cli.folder / "o" / f"{name}.csv").open()))
        for name in ("assignments", "sites", "failures")
    }
    assert {bool(row["site"]) for row in rows["assignments"]} == {True, False}
    for row in filter(lambda row: row["site"], rows["assignments"]):
        way = math.dist(towns.at[int(row["customer"])], towns.at[int(row["site"])])
        assert float(row["distance"]) == pytest.approx(way)
    expected = {str(j): sum(towns.demand) - towns.loss("coverage", [j], 35) for j in OPEN}
    sites = {row["id"]: row["covered_if_down"] for row in rows["sites"]}
    assert {site: float(cell) for site, cell in sites.items() if cell} == expected
    singles = [row for row in rows["failures"] if row["kind"] == "site"]
    assert {row["down"]: float(row["covered_demand"]) for row in singles} == expected


def test_a_given_design_may_break_rules_but_has_no_alternatives(cli):
    arguments = ["evaluate", Towns(cli).file, "--open=0,3", f"--penalty={PENALTY}"]
    notes = cli.run(*arguments, "--max-facilities=1", "--survive=2").stderr
    assert (
        "--max-facilities 1 is not met, with 2 sites open; the design is priced as given" in notes
    )
    assert "--survive 2 is not met" in notes
    assert "--alternatives cannot be honoured" in cli.error(*arguments, "--alternatives=2")
    assert "--survive 2" in cli.error(*arguments, "--goal=worst-distance", "--survive=2", status=3)


def test_a_given_network_design_over_budget_still_gets_links(cli):
    places = cli.write("p.csv", "id,fixed_cost\na,10\nb,10\n")
    links = cli.write("l.csv", "from,to,cost,build_cost\na,b,1,5\n")
    options = ["--model=network", "--links", links, "--open=a", "--min-facilities=2"]
    result = cli.json("evaluate", places, *options, "--budget=12")
    assert (result["objective"], len(result["broken_rules"])) == (16, 2)


def test_compare_shows_the_design_that_assumes_independence(cli):
    """Two near sites back each other up only if they fail apart."""
    cli.write("c.csv", "x,y,penalty\n0,0,500\n")
    cli.write("s.csv", "id,x,y,failure_prob\na,0,0,0.2\nb,1,0,0.2\nfar,70,0,0.1\n")
    options = ["--sites=s.csv", "--facilities=2", "--correlation=1", "--alternatives=2"]
    result = cli.json("solve", "c.csv", *options, "--compare")
    assert (result["open"], result["objective"]) == (["a", "far"], pytest.approx(7 + 50))
    assumed = result["comparison"]["assuming_independence"]
    assert assumed["open"] == ["a", "b"]
    assert (assumed["assumed_cost"], assumed["objective"]) == pytest.approx((0.16 + 20, 100))


def test_a_cheaper_design_that_misses_the_standard_is_no_better_design(cli):
    options = [Towns(cli).file, "--goal=fewest-sites", "--reach=60", "--survive=1", "--compare"]
    result = cli.json("solve", *options)
    calm = result["comparison"]["ignoring_failures"]
    assert calm["objective"] < result["objective"]
    assert calm["broken_rules"][0].startswith("--survive 1 is not met")
    summary = cli.run("solve", *options).stdout
    assert "The design ignoring failures falls short" in summary
    assert "missed" not in summary
