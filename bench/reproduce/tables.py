"""The papers' tables. Each yields its heading and then its rows. See docs/papers.md."""

from collections.abc import Callable, Iterator

from bench.reproduce.cells import measured, printed, printed_rows
from bench.reproduce.runner import Runner

Rows = Iterator[list[str]]
Table = Callable[[Runner], Rows]

LAGRANGIAN = "--method lagrangian --gap 0.005"


def snyder_daskin(runner: Runner, places: str) -> list[str]:
    path = str(runner.data / "snyder-daskin" / f"{places}.csv")
    return [path, "--unit=mi"] if places.startswith("us") else [path]


def cui(runner: Runner) -> Rows:
    yield ["places", "levels", "printed", "`lagrangian`", "default"]
    for row in printed_rows("cui"):
        case = [*snyder_daskin(runner, row["places"]), "--levels", row["levels"]]
        same = row["places"].startswith("us")
        results = runner.compare(case, LAGRANGIAN, printed=row["cost"] if same else "")
        paper = printed(row["cost"], row["gap"], row["seconds"])
        yield [row["places"], row["levels"], paper, *map(measured, results)]


def aboolian_exact(nodes: int) -> Table:
    def table(runner: Runner) -> Rows:
        yield ["levels", "printed", "`search-and-cut`", "printed", "`lagrangian`", "default"]
        for row in printed_rows("aboolian-exact"):
            if int(row["nodes"]) != nodes:
                continue
            path = runner.data / "cities" / f"cities{nodes}.csv"
            *searches, lagrangian, default = runner.compare(
                [str(path), "--unit=mi", "--levels", row["levels"]],
                *(f"--method search-and-cut --gap 0.005 --param k={k}" for k in (1, 2, 3)),
                LAGRANGIAN,
                printed=row["cost"],
                size=(int(row["levels"]),),
            )
            yield [
                row["levels"],
                printed(row["cost"], row["gap"], *(row[f"seconds{k}"] for k in (1, 2, 3))),
                measured(*searches),
                printed(row["lagrangian_cost"], row["lagrangian_gap"], row["lagrangian_seconds"]),
                measured(lagrangian),
                measured(default),
            ]

    return table


def aboolian_heuristic(runner: Runner) -> Rows:
    yield ["graph", "nodes", "printed", "`descent`", "default"]
    for row in printed_rows("aboolian-heuristic"):
        graph = f"pmed{row['graph']}"
        path = runner.data / "orlib-pmed" / f"{graph}.txt"
        case = runner.generate("graph", "--from", path, "--seed", row["graph"])
        paper = printed(row["cost"], row["gap"], row["seconds"])
        yield [graph, row["nodes"], paper, *map(measured, runner.compare(case, "--method descent"))]


def lim(runner: Runner) -> Rows:
    yield ["counties", "printed", "`lagrangian`", "default"]
    for row in printed_rows("lim"):
        path = runner.data / "counties" / "counties3000.csv"
        case = runner.generate(
            "hardening", "--kind=populations", "--from", path, "--nodes", row["nodes"]
        )
        gap = 1 - float(row["bound"]) / float(row["cost"])
        results = runner.compare(case, f"--method lagrangian --gap {gap}", printed=row["cost"])
        paper = printed(row["cost"], row["gap"], row["seconds"])
        yield [row["nodes"], paper, *map(measured, results)]


def shishebori(runner: Runner) -> Rows:
    yield ["size of", "nodes", "sites", "printed MIP", "printed search", "`vns`", "default"]
    for row in printed_rows("shishebori"):
        case = runner.generate(
            "network", "--nodes", row["nodes"], "--facilities", row["facilities"]
        )
        yield [
            row["case"],
            row["nodes"],
            row["facilities"],
            printed(row["mip_cost"], row["mip_gap"], row["mip_seconds"]),
            printed(row["cost"], "", row["seconds"]),
            *map(measured, runner.compare(case, "--method vns")),
        ]


def albareda_large(runner: Runner) -> Rows:
    yield ["places", "sites", "printed", "`flow`", "default"]
    for row in printed_rows("albareda-large"):
        case = snyder_daskin(runner, row["places"])
        case += ["--model=at-facility", "--fixed-cost=0", "--failure-prob=0.05"]
        results = runner.compare([*case, "--facilities", row["facilities"]], "--method flow")
        paper = printed("", row["gap"], row["seconds"])
        yield [row["places"], row["facilities"], paper, *map(measured, results)]


def albareda_risk(runner: Runner) -> Rows:
    yield ["nodes", "failure probability", "printed F1", "`f1`", "printed FP", "`flow`", "default"]
    for row in printed_rows("albareda-risk"):
        case = runner.generate(
            "at-facility",
            f"--from={runner.data / 'snyder-daskin' / 'us49.csv'}",
            f"--nodes={row['nodes']}",
            f"--failure-prob={row['probability']}",
            f"--failure-spread={row['spread']}",
        )
        f1, flow, default = runner.compare(
            case,
            "--method mip --formulation f1",
            "--method flow",
            size=(int(row["nodes"]), float(row["probability"])),
        )
        yield [
            row["nodes"],
            f"{row['probability']} ± {row['spread']}",
            printed("", "", row["f1_seconds"]),
            measured(f1),
            printed("", "", row["seconds"]),
            measured(flow),
            measured(default),
        ]


TABLES: dict[str, Table] = {
    "cui-4": cui,
    "aboolian-1": aboolian_exact(50),
    "aboolian-2": aboolian_exact(75),
    "aboolian-3": aboolian_exact(100),
    "aboolian-4": aboolian_exact(150),
    "aboolian-5": aboolian_heuristic,
    "lim-3-4": lim,
    "shishebori-1": shishebori,
    "albareda-2": albareda_large,
    "albareda-5": albareda_risk,
}
