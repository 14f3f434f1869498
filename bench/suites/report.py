"""The size of a large report, and how soon it answers a click."""

import shutil
import statistics

from playwright.sync_api import sync_playwright

from bench.harness import Bench

# A timer that is set in an animation frame fires once that frame has been painted.
MILLISECONDS_TO_ANSWER = """site => new Promise(answer => {
    const start = performance.now();
    site.dispatchEvent(new MouseEvent("click"));
    requestAnimationFrame(() => setTimeout(() => answer(performance.now() - start)));
})"""


def size_and_click(bench: Bench) -> tuple[float, float]:
    """The megabytes of the report of counties3000, and the median milliseconds of a click."""
    path = bench.scratch / "plan.html"
    bench.reference("counties3000", "--report", path, gap=1e-4)
    megabytes = path.stat().st_size / 1e6
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(path.as_uri())
        sites = page.locator(".map .site")
        sites.first.wait_for()
        before = page.inner_text("#cost-now")
        times = [sites.nth(k).evaluate(MILLISECONDS_TO_ANSWER) for k in range(11)]
        bench.check("a click changes the cost", page.inner_text("#cost-now") != before)
    return megabytes, statistics.median(times)


def counties3000(bench: Bench) -> None:
    megabytes, median = size_and_click(bench)
    bench.report("report of counties3000: size", f"{megabytes:.2f} MB", "3 MB", megabytes < 3)
    case = "report of counties3000: from a click to the next frame, median of 11"
    bench.report(case, f"{median:.0f} ms", "100 ms", median < 100)


CASES = [counties3000]
