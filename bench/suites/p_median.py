"""Without failures the backup model is the p-median, which has published optima and peers."""

import math

from bench.harness import Bench
from bench.peers import launch

TEN_MEDIANS = ["--facilities=10", "--failure-prob=0", "--fixed-cost=0"]
RL1304 = {5: 3_099_073, 10: 2_134_295, 50: 795_012, 100: 491_639}


def or_library(bench: Bench) -> None:
    names = [f"pmed{number}" for number in range(1, 41)]
    runs = [bench.reference(name) for name in names]
    total = sum(run.seconds for run in runs)
    bench.report("pmed1 to pmed40, in all", f"{total:.3g} s", "Y", total < bench.y)
    if not bench.full:
        return
    files = [bench.data / f"orlib-pmed/{name}.txt" for name in names]
    solved = launch.script(bench, "pbp.py", files, 12 * total + 10)
    for run, answer in zip(runs, solved, strict=False):
        bench.check("pbp-pmedian agrees", math.isclose(answer.value, run.result["objective"]))
    theirs = sum(answer.seconds for answer in solved)
    more = "" if len(solved) == len(names) else "more than "
    bench.report(
        "the same, against pbp-pmedian",
        f"it took {theirs:.3g} s for {len(solved)} of the 40: {more}{theirs / total:.1f} times",
        "5 times",
        theirs >= 5 * total,
    )


def counties500(bench: Bench) -> None:
    if not bench.full:
        return
    arguments = [bench.data / "counties/counties500.csv", *TEN_MEDIANS]
    ours, theirs = bench.solve(*arguments), launch.spopt(bench, arguments, 600)
    bench.check("spopt finishes, and agrees", theirs.proven and not theirs.contradicts(ours))
    ratio = theirs.seconds / ours.seconds
    measured = f"{ours}; spopt {theirs.seconds:.3g} s: {ratio:.0f} times"
    bench.report("counties500, 10 sites, against spopt", measured, "100 times", ratio >= 100)


def rl1304(bench: Bench) -> None:
    for sites, optimum in RL1304.items():
        arguments = [bench.data / "tsplib/rl1304.tsp", "--format=tsplib", f"--facilities={sites}"]
        bench.against_y(f"rl1304, {sites} sites", bench.solve(*arguments, optimum=optimum), 1 / 2)
        bench.stop_early(f"rl1304, {sites} sites", arguments, 1 / 2, optimum)


CASES = [or_library, counties500, rl1304]
