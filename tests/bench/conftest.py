import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def copy(tmp_path):
    """A checkout whose pages and figures a test may change."""
    for folder in ("bench", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "README.md", tmp_path)
    (tmp_path / "build").symlink_to(ROOT / "build")
    return tmp_path


@pytest.fixture
def python(copy):
    """Runs Python in that checkout, with the reference data of a folder."""

    def run(data, *arguments):
        return subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=copy,
            env=os.environ | {"WITHSTAND_DATA": str(data)},
            capture_output=True,
            text=True,
        )

    return run
