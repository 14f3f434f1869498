"""The network model, against HiGHS on the multicommodity MIP and at national scale."""

from bench.harness import Bench

SPEED_UP = 10


def against_highs(bench: Bench, case: str) -> None:
    run = bench.reference(case)
    mip = bench.reference(case, "--method=mip", "--time-limit", 1.5 * SPEED_UP * run.seconds)
    ratio = mip.seconds / run.seconds
    bench.report(
        case,
        f"{run}, {'more than ' if mip.result['stopped_by'] else ''}{ratio:.0f} times faster",
        f"{SPEED_UP} times faster than HiGHS",
        run.result["status"] == "optimal" and ratio >= SPEED_UP,
    )


def dear200(bench: Bench) -> None:
    against_highs(bench, "network-dear200")


def cheap200(bench: Bench) -> None:
    against_highs(bench, "network-cheap200")


def large_network(bench: Bench) -> list[object]:
    folder = bench.scratch / "dear1000"
    bench.withstand("generate", "network", "--kind=dear", "--nodes=1000", "--out", folder)
    links = folder / "links.csv"
    return [folder / "nodes.csv", "--model=network", "--links", links, "--facilities=20"]


def dear1000(bench: Bench) -> None:
    if not bench.full:
        return
    arguments = large_network(bench)
    run = bench.solve(*arguments, "--time-limit", 4.2 * bench.y, gap=1e-3)
    bench.against_y("network, 1,000 nodes, dear, to 1e-3", run, 4, megabytes=2000)
    bench.stop_early("network, 1,000 nodes", arguments, 4, run.result["objective"])


CASES = [dear200, cheap200, dear1000]
