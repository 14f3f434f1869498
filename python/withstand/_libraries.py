"""PROJ and GDAL, from the wheels of pyproj and pyogrio. Neither package is imported."""

import importlib.util
from pathlib import Path


def bundled_libraries() -> dict[str, Path]:
    found = {}
    for library, package in (("proj", "pyproj"), ("gdal", "pyogrio")):
        try:
            spec = importlib.util.find_spec(package)
        except (ImportError, ValueError):
            continue
        if spec is not None and spec.origin is not None:
            folder = Path(spec.origin).parent.with_suffix(".libs")
            for path in folder.glob(f"lib{library}-*.so*"):
                found[library] = path
    return found
