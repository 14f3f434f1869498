"""GeoDataFrames: their points, in one coordinate reference system for all tables."""

from collections.abc import Callable, Mapping
from typing import Any

from withstand import _core
from withstand._errors import InputError
from withstand._stacks import kind_of
from withstand._tables import Frame, is_instance

DEGREES = "EPSG:4326"
_LOCATED = ("places", "sites", "sources", "hazards", "region")


def geometry_of(table: Any) -> Any:
    if is_instance(table, "geopandas", "GeoSeries"):
        return table
    if is_instance(table, "geopandas", "GeoDataFrame") and table.active_geometry_name in table:
        return table.geometry
    return None


def _points_inside(shapes: Any) -> Any:
    # As a plane, also in degrees, which GeoPandas would warn of.
    flat = shapes.set_crs(None, allow_override=True)
    centres = flat.centroid
    points = centres.where(flat.intersects(centres), flat.representative_point())
    return points if shapes.crs is None else points.set_crs(shapes.crs)


class Ground:
    """`crs` is that of the first table, and `working` is the one in which distances are taken."""

    def __init__(
        self, tables: Mapping[str, Any], great_circles: bool, note: Callable[[str], None]
    ) -> None:
        shapes = {
            name: geometry_of(table)
            for kind in _LOCATED
            for name, table in tables.items()
            if kind_of(name) == kind
        }
        systems = {name: shape.crs for name, shape in shapes.items() if shape is not None}
        lacking = [name for name, crs in systems.items() if crs is None]
        if lacking and len(lacking) < len(systems):
            raise InputError(
                f"the table of {lacking[0]} has no CRS, and another has one. Use set_crs()."
            )
        crs = next(iter(systems.values()), None)
        self.note = note
        self.crs: str | None = None if crs is None else crs.to_wkt()
        self.working = self.crs
        if crs is not None and (great_circles or crs.is_geographic):
            self.working = DEGREES

    def converted(self, shapes: Any) -> Any:
        return shapes if self.working is None else shapes.to_crs(self.working)

    def locate(self, frame: Frame, shapes: Any, named: Mapping[str, str]) -> None:
        """Puts coordinates in the place of the geometry, unless the user names their columns."""
        roles = ("lon", "lat", "x", "y")
        frame.columns = [c for c in frame.columns if getattr(c[1], "dtype", 0) is not shapes.dtype]
        if kind_of(frame.option) not in _LOCATED or any(
            named.get(role) or named.get(f"{frame.option}.{role}") for role in roles
        ):
            return
        shapes = shapes.where(~shapes.is_empty, None)
        for row, kind in enumerate(shapes.geom_type, 1):
            if isinstance(kind, str) and kind not in ("Point", "Polygon", "MultiPolygon"):
                raise InputError(
                    f"{frame.label}, row {row}: a {kind} is not a point. Use "
                    "table.set_geometry(table.representative_point())."
                )
        if shapes.geom_type.isin(["Polygon", "MultiPolygon"]).any():
            shapes = _points_inside(shapes)
            self.note(
                f"{frame.label}: each polygon is placed at its centroid, or if that is outside it, "
                "at a point inside"
            )
        frame.columns = [
            (header, values)
            for header, values in frame.columns
            if all(_core.claim(frame.option, role, header) is None for role in roles)
        ]
        points = self.converted(shapes)
        east, north = roles[:2] if self.working == DEGREES else roles[2:]
        frame.columns += [(east, points.x), (north, points.y)]
        frame.crs = self.working or ""
