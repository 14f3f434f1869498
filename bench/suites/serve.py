"""The planning page: how soon a change is answered, and how smooth a large map is."""

import contextlib
import csv
import random
import shutil
import statistics
import subprocess
from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from bench.harness import PROGRAM, ROOT, Bench

CITIES = ROOT / "examples/us-cities.csv"

# A timer that is set in an animation frame fires once that frame has been painted.
MILLISECONDS_TO_PROOF = """async (input, value) => {
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now();
    input.value = value;
    input.dispatchEvent(new Event("change"));
    while (!document.querySelector(".result:not(.stale) .badge.proven")) await frame();
    await new Promise(painted => setTimeout(painted));
    return performance.now() - start;
}"""

MILLISECONDS_A_FRAME = """async map => {
    const times = [];
    let last = await new Promise(requestAnimationFrame);
    const keys = ["+", "ArrowLeft", "ArrowUp", "-", "ArrowRight", "ArrowDown"];
    for (const key of Array(8).fill(keys).flat()) {
        map.dispatchEvent(new KeyboardEvent("keydown", {key}));
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
    }
    return times;
}"""


@contextlib.contextmanager
def served(*arguments: object) -> Iterator[Page]:
    command = [str(word) for word in (PROGRAM, "serve", *arguments, "--no-browser")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout is not None
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 900})
                page.goto(server.stdout.readline().decode().strip())
                page.wait_for_selector(".status[data-phase=done]", timeout=300_000)
                page.locator(".board .site").first.wait_for()
                yield page
        finally:
            server.terminate()


def milliseconds_to_proofs(bench: Bench) -> list[float]:
    cities = [CITIES, "--unit=mi", "--rate=0.01"]
    risks = [str(percent / 100) for percent in range(1, 12)]
    with served(*cities) as page:
        field = page.get_by_role("textbox", name="Chance that a site is down")
        times = [field.evaluate(MILLISECONDS_TO_PROOF, risk) for risk in risks]
        shown = page.inner_text(".result .figures dd span")
    expected = bench.solve(*cities, "--failure-prob", risks[-1], gap=1e-4).result["objective"]
    bench.check("the page shows the command line's cost", shown == f"{expected:,.0f}")
    return times


def cities300(bench: Bench) -> None:
    times = milliseconds_to_proofs(bench)
    median = statistics.median(times)
    bench.report(
        "serve, 300 cities: from a new failure probability to the proven design on screen",
        f"median of 11: {median:.0f} ms; at worst {max(times):.0f} ms",
        "500 ms",
        median < 500,
    )


def crowd(bench: Bench) -> None:
    """Customers scattered around the cities, over coasts and borders, with one site down."""
    draw = random.Random(1)
    with CITIES.open(encoding="utf-8") as file:
        around = draw.choices(list(csv.DictReader(file)), k=100_000)
    rows = [
        f"{draw.gauss(float(city['lat']), 0.8):.4f},{draw.gauss(float(city['lon']), 1):.4f},150"
        for city in around
    ]
    customers = bench.scratch / "crowd.csv"
    customers.write_text("\n".join(["lat,lon,demand", *rows]))
    with served(customers, "--sites", CITIES, "--unit=mi", "--rate=0.01", "--penalty=50") as page:
        page.locator(".board .site").first.press("Enter")
        times = page.locator(".board .map > svg").evaluate(MILLISECONDS_A_FRAME)
    median = statistics.median(times)
    bench.report(
        "serve, 100,000 customers: a frame of panning or zooming",
        f"median of {len(times)}: {median:.0f} ms; at worst {max(times):.0f} ms",
        "34 ms",
        median < 34,
    )


CASES = [cities300, crowd]
