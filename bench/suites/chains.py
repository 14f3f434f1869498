"""Supply chains: products, sources and a promise."""

from bench.harness import Bench
from bench.targets import Target, targets

# As the column `source` of planning.csv gives them.
LP_BOUNDS = {"fernandes-C1": 721209.6, "fernandes-C4": 525294.1}


def chain(bench: Bench, name: str) -> Target:
    rows = targets(bench, name, kind="chain", table="planning.csv")
    return next(row for row in rows if row.name == name)


def goods(bench: Bench) -> None:
    for name in ["goods100", "goods100-promise"]:
        bench.against_y(name, chain(bench, name).solve(bench, 1, gap=1e-4), 1 / 15)
    name = "goods500-promise"
    bench.against_y(name, chain(bench, name).solve(bench, 1, gap=1e-4), 1 / 5, 500)


def failing_goods(bench: Bench) -> list[object]:
    arguments = chain(bench, "goods500-promise").arguments
    flag = arguments.index("--failure-prob")
    return arguments[:flag] + arguments[flag + 2 :]


def goods_with_failures(bench: Bench) -> None:
    target = chain(bench, "goods500-promise")
    run = bench.solve(*failing_goods(bench), f"--time-limit={2 * bench.y}", gap=1e-4)
    name = f"{target.name}, with its depots' failures"
    bench.check(name, run.result["objective"] >= target.value * (1 - 2e-6))
    bench.against_y(name, run, 1)


def fernandes(bench: Bench) -> None:
    for name, lp_bound in LP_BOUNDS.items() if bench.full else []:
        target = chain(bench, name)
        run = target.solve(bench, 1, gap=1e-4)
        excess = run.result["objective"] / target.value - 1
        bound = (run.result["lower_bound"] or 0) / lp_bound - 1
        measured = f"{run}, {excess:+.3%} on the best known, bound {bound:+.3%} on the LP's"
        bench.report(name, measured, "in Y: 0.5%, -0.5%", excess <= 5e-3 and bound >= -5e-3)


CASES = [goods, goods_with_failures, fernandes]
