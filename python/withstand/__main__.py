"""The withstand command, which is the C++ program."""

import os
import sys
from pathlib import Path

from withstand._libraries import bundled_libraries


def main() -> None:
    for name, path in bundled_libraries().items():
        os.environ.setdefault(f"WITHSTAND_{name.upper()}", f"{path}:system")
    os.execv(Path(__file__).parent / "bin" / "withstand", ["withstand", *sys.argv[1:]])


if __name__ == "__main__":
    main()
