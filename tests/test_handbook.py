"""The manual is true: its links lead somewhere, and its commands print what it shows."""

import re
import runpy
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "examples/README.md"]
CODE = ["bench", "cli", "cmake", "include", "python", "scripts", "src", "tests"]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    found = re.findall(r'\]\(([^) ]+)\)|src="([^"]+)"', prose(page))
    return [link for link in map("".join, found) if "://" not in link]


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_every_link_leads_somewhere():
    every = [(page, link) for page in PAGES for link in links(page)]
    assert len(every) > 100
    assert [(page.name, link) for page, link in every if not leads_somewhere(page, link)] == []


@pytest.mark.parametrize("link", ["docs/nothing.md", "docs/input.md#nothing", "#nothing"])
def test_a_broken_link_is_caught(link):
    assert not leads_somewhere(ROOT / "README.md", link)


def test_the_readme_lists_every_page():
    listed = {link.partition("#")[0] for link in links(ROOT / "README.md")}
    assert {f"docs/{page.name}" for page in ROOT.glob("docs/*.md")} <= listed


def test_the_pages_that_the_code_names_exist():
    endings = {".cpp", ".hpp", ".py", ".js", ".cmake", ".mk", ".sh"}
    files = [path for name in CODE for path in (ROOT / name).rglob("*") if path.suffix in endings]
    files = [ROOT / "pyproject.toml", *(path for path in files if path.name != Path(__file__).name)]
    named = {name for path in files for name in re.findall(r"docs/[\w#-]+\.md", path.read_text())}
    assert len(named) > 10
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_the_files_that_the_pages_name_exist():
    pattern = r"`((?:bench|cli|examples|include|scripts|src|tests)/[\w./-]+)`"
    named = {name for page in PAGES for name in re.findall(pattern, page.read_text())}
    assert len(named) > 10
    assert [name for name in named if "NAME" not in name and not (ROOT / name).exists()] == []


def test_the_table_of_support_is_what_the_program_does():
    script = runpy.run_path(ROOT / "scripts/write_support.py")
    assert script["PAGE"].read_text() == script["page"](), "run scripts/write_support.py"


def test_the_version_is_the_same_everywhere(cli):
    version = cli.run("--version").stdout.split()[-1]
    assert f'\nversion = "{version}"\n' in (ROOT / "pyproject.toml").read_text()
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
    assert f"\n## {version}\n" in (ROOT / "CHANGELOG.md").read_text()


def transcripts(page):
    """Each block's command, and the output shown for it."""
    text = re.sub(r"\\\n\s*", "", page.read_text())
    return re.findall(r"^```console\n\$ withstand (.*?)\n(.*?)^```", text, re.M | re.S)


def without_bounds(text):
    """Any bound within the gap will do, and it shifts with the tuning of the search."""
    return re.sub(r"(?m)^(Proven optimal).*", r"\1", text)


def shows(shown, printed):
    """A line of three dots stands for any lines."""
    parts = re.split(r"(?m)^\.\.\.\n", without_bounds(shown))
    return re.fullmatch(r"(?:.*\n)*".join(map(re.escape, parts)), without_bounds(printed))


def test_an_output_that_differs_is_caught():
    assert shows("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not shows("a\n...\nc\n", "a\nb\nc\nd\n")
    assert not shows("Proven optimal: 5\n", "Not proven: 5\n")


def test_the_commands_print_what_the_pages_show(cli):
    (cli.folder / "examples").symlink_to(ROOT / "examples")
    runs = {}
    for page in PAGES:
        assert len(transcripts(page)) == page.read_text().count("```console")
        for command, shown in transcripts(page):
            if command not in runs:
                runs[command] = cli.run(*shlex.split(command))
            done = runs[command]
            assert done.returncode == 0, done.stderr
            assert shows(shown, done.stdout), f"{page}: {command}\n{done.stdout}"
    assert len(runs) >= 10


def test_the_demo_is_the_run_that_the_readme_shows():
    [(command, _)] = transcripts(ROOT / "README.md")
    assert f"build/withstand {command} " in re.sub(r"\\\n\s*", "", (ROOT / "Makefile").read_text())
