"""Tables, and the generated parts of a page, each of which stands between its two markers."""

from collections.abc import Iterable, Sequence


def row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(map(row, [heading, ["---"] * len(heading), *rows]))


def with_part(page: str, name: str, text: str) -> str:
    before, start, rest = page.partition(f"<!-- {name} -->\n")
    _, end, after = rest.partition(f"<!-- /{name} -->\n")
    if not end:
        raise RuntimeError(f"the page has no markers for the part {name}")
    return f"{before}{start}\n{text}\n\n{end}{after}"
