"""The p-center and covering goals, and what a budget, alternatives and correlation add."""

from collections.abc import Callable, Sequence

from bench.harness import Bench, Run
from bench.peers import launch
from bench.stopping import stop_at_value
from bench.targets import Target, targets

COUNTIES = ["--unit=mi", "--failure-prob=0", "--reach=100"]
MAXIMAL_COVERING = [*COUNTIES, "--goal=coverage", "--facilities=30"]
SET_COVERING = [*COUNTIES, "--goal=fewest-sites"]
# The design without a budget costs 14,000,000 to build.
BINDING_BUDGET = "--budget=10000000"


def pmed_centres(bench: Bench) -> None:
    runs = [case.solve(bench, 1 / 3) for case in targets(bench, "pmed", kind="centre")]
    proven = sum(run.result["status"] == "optimal" for run in runs)
    total = sum(run.seconds for run in runs)
    bench.report(
        f"the {len(runs)} pmed p-centers",
        f"{proven} proven, {total:.3g} s in all",
        "all proven, Y/3",
        proven == len(runs) and total <= bench.y / 3,
    )


def reach(bench: Bench, case: Target, value: float, target: str, megabytes: float = 0) -> None:
    """The run ends as soon as it has a design of this value, or else after Y."""
    run = stop_at_value([*case.arguments, f"--time-limit={bench.y}"], value)
    case.check(bench, run)
    found = run.result["objective"]
    bench.report(
        case.name,
        f"{found:,.0f} in {run}; the listed value is {case.value:,.0f}",
        f"{target} within Y" + (f", {megabytes:.0f} MB" if megabytes else ""),
        found <= value and run.seconds <= bench.y and run.megabytes <= (megabytes or run.megabytes),
    )


def large_centres(bench: Bench) -> None:
    for case in targets(bench, "u1060", "pcb3038", kind="centre"):
        reach(bench, case, case.value, "the listed radius")


def covering(bench: Bench) -> None:
    """The values are of the demand that is not covered."""
    for case in targets(bench, "", kind="coverage"):
        if case.is_optimum:
            reach(bench, case, case.value, "the optimum", megabytes=500)
        else:
            demand = bench.withstand("check", case.arguments[0], "--json").result["demand"]
            value = case.value + 0.005 * (demand - case.value)
            reach(bench, case, value, f"{value:,.0f} (0.5% less covered)", megabytes=500)


def race(
    bench: Bench,
    name: str,
    arguments: Sequence[object],
    peer: Callable[[Bench, Sequence[object], float], launch.Answer],
    times: float,
) -> None:
    ours = bench.solve(*arguments, f"--time-limit={bench.y}")
    if not bench.full:
        bench.report(name, f"{ours}, gap {ours.result['gap']:.1e}; the peer needs --full")
        return
    theirs = peer(bench, arguments, max(3 * bench.y, 1.1 * times * ours.seconds))
    bench.check(name, not theirs.contradicts(ours))
    ratio = theirs.seconds / ours.seconds
    proven = ours.result["status"] == "optimal"
    bench.report(
        name,
        f"{ours}{'' if proven else ', unproven'}; the peer {theirs.seconds:.3g} s: "
        f"{'' if theirs.proven else 'more than '}{ratio:.1f} times",
        f"proven, {times} times",
        proven and ratio >= times,
    )


def new_york(bench: Bench) -> None:
    (case,) = targets(bench, "NewYork-60")
    race(bench, "NewYork-60, against HiGHS", case.arguments, launch.highs_on_covering, 5)


def against_spopt(bench: Bench) -> None:
    places = bench.data / "counties/counties1000.csv"
    for name, options in {"maximal": MAXIMAL_COVERING, "set": SET_COVERING}.items():
        case = f"{name} covering of counties1000, against spopt"
        race(bench, case, [places, *options], launch.spopt, 50)


def against_plain(bench: Bench) -> None:
    arguments, optimum = bench.case("counties1000")

    def solve(*more: str) -> Run:
        return bench.solve(*arguments, *more, f"--time-limit={bench.y}", gap=1e-4)

    plain = solve()
    for option, most in [(BINDING_BUDGET, 5), ("--alternatives=10", 15), ("--correlation=0.5", 10)]:
        run = solve(option)
        result, ratio = run.result, run.seconds / plain.seconds
        bench.check(f"{option} makes nothing cheaper", result["objective"] >= optimum * (1 - 2e-6))
        proven = result["status"] == "optimal" and not result.get("alternatives_stopped_by")
        bench.report(
            f"counties1000 with `{option}`, to 1e-4",
            f"{run}, {ratio:.1f} times the {plain.seconds:.2g} s without",
            f"{most} times",
            proven and ratio <= most,
        )


CASES = [pmed_centres, large_centres, covering, new_york, against_spopt, against_plain]
