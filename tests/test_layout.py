"""The layers of docs/architecture.md: a folder includes only itself and those above it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
LAYERS = [
    "include",
    "src/support",
    "src/geo",
    "src/problem",
    "src/lp",
    "src/engine",
    "src/models",
    "src/solve",
    "src/io/formats",
    "src/io/table",
    "src/io/input",
    "src/io/output",
    "src/options",
    "src/commands",
    "src/report",
    "src/serve",
    "python",
]
MODELS = sorted(path.parent.name for path in ROOT.glob("src/models/*/definition.hpp"))


def sources():
    for folder in ("include", "src", "cli", "python"):
        for path in sorted((ROOT / folder).rglob("*.[ch]pp")):
            yield path.relative_to(ROOT).as_posix(), path.read_text()


def resolved(path, name):
    """As the compiler finds it: beside the file first."""
    for folder in (Path(path).parent, Path("include"), Path("src")):
        if (ROOT / folder / name).exists():
            return (ROOT / folder / name).resolve().relative_to(ROOT).as_posix()
    return None


def model_of(path):
    return next((model for model in MODELS if path.startswith(f"src/models/{model}/")), None)


def rank_of(path):
    return next((k for k, layer in enumerate(LAYERS) if path.startswith(layer + "/")), None)


def fault_of(path, header):
    if path.startswith("cli/"):
        return None if header.startswith(("cli/", "include/")) else "not the public API"
    if rank_of(path) is None or rank_of(header) is None:
        return "in no layer"
    if rank_of(header) > rank_of(path):
        return "against the layers"
    if model_of(header) and not model_of(path) and path != "src/models/registry.cpp":
        return "a particular model"
    return None


def test_every_include_follows_the_layers():
    includes = [
        (path, header)
        for path, text in sources()
        for name in re.findall(r'^\s*#\s*include\s*["<](.+\.[ch]pp)[">]', text, re.M)
        if (header := resolved(path, name))
    ]
    assert len(includes) > 500
    assert [(*pair, fault_of(*pair)) for pair in includes if fault_of(*pair)] == []


@pytest.mark.parametrize(
    ("path", "header", "fault"),
    [
        ("src/problem/checks.cpp", "src/models/model.hpp", "against the layers"),
        ("src/io/formats/cells.cpp", "src/io/table/table.hpp", "against the layers"),
        ("include/withstand/solve.hpp", "src/support/text.hpp", "against the layers"),
        ("src/report/views.cpp", "src/models/network/routes.hpp", "a particular model"),
        ("src/models/method.cpp", "src/models/backup/cuts/view.hpp", "a particular model"),
        ("src/misc/tools.cpp", "src/support/text.hpp", "in no layer"),
        ("cli/solve.cpp", "src/support/text.hpp", "not the public API"),
    ],
)
def test_a_wrong_include_is_caught(path, header, fault):
    assert fault_of(path, header) == fault


def test_shared_code_names_a_particular_model_on_at_most_ten_lines():
    """By its enumerator, by its namespace, or as a value of --model."""
    either = "|".join(model.replace("_", "[_-]") for model in MODELS)
    naming = re.compile(rf'Model::({either})\b|\b({either})::|--model[", ]+({either})\b')
    lines = [
        f"{path}: {line.strip()}"
        for path, text in sources()
        if not path.startswith("src/models/")
        for line in text.splitlines()
        if naming.search(line)
    ]
    assert 0 < len(lines) <= 10, lines


def test_the_tests_mirror_the_source():
    own = {"bench", "cli", "install", "python", "released", "samples", "support"}
    for path in ROOT.glob("tests/*/**/*test*.*"):
        folder = path.parent.relative_to(ROOT / "tests")
        if folder.parts[0] not in own and folder.name not in ("toy", "__pycache__"):
            assert (ROOT / "src" / folder).is_dir(), path
