"""The account of the input, and the user's own map."""

import geopandas as gpd
import pytest
import shapely

PLACES = "id,lat,lon,existing\n<b>a,47.35,8.50,no\nb,47.39,8.56,yes\nc,47.39,8.50,no\n"


def test_the_page_has_the_account(cli, report):
    shown = report("solve", cli.write("p.csv", PLACES), "--facilities=1").text(".account")
    for part in ("3 taken", "great circle, km", "each demand is 1", "existing (like status)"):
        assert part in shown


@pytest.mark.parametrize(("name", "crs"), [("b.geojson", 4326), ("b.gpkg", 2056)])
@pytest.mark.parametrize("command", ["solve", "estimate --place", "sweep --vary=rate=1,2"])
def test_a_backdrop_lies_under_the_places(cli, report, name, crs, command):
    shapes = [
        shapely.box(8.50, 47.35, 8.56, 47.39),
        shapely.LineString([(8.50, 47.35), (8.56, 47.39)]),
        shapely.box(20, 40, 21, 41),
    ]
    gpd.GeoDataFrame(geometry=shapes, crs=4326).to_crs(crs).to_file(cli.folder / name)
    arguments = [cli.write("p.csv", PLACES), "--fixed-cost=0.1", "--backdrop", name]
    page = report(*command.split(), *arguments).page
    area, line = (page.locator(f".backdrop.{kind}").first for kind in ("areas", "lines"))
    assert area.get_attribute("d").count("M") == 1
    assert area.bounding_box() == pytest.approx(line.bounding_box(), abs=2)
    if command == "solve":
        site = page.locator(".map").get_by_role("button", name="Fail b", exact=True).bounding_box()
        box = area.bounding_box()
        assert site["x"] < box["x"] + box["width"] < site["x"] + site["width"]
        assert site["y"] < box["y"] < site["y"] + site["height"]


def test_a_backdrop_that_cannot_be_drawn_is_refused(cli):
    solve = ["solve", cli.write("p.csv", PLACES), "--facilities=1", "--backdrop=b.json"]
    cli.write("b.json", '{"type":"Point","coordinates":[8.5,47.4]}')
    assert "--report" in cli.error(*solve)
    assert "no polygon and no line" in cli.error(*solve, "--report=plan.html")
    assert "overwrite" in cli.error(*solve, "--report=b.json")
    cli.write("b.json", '{"type":"LineString","coordinates":[[2.68e6,1.24e6],[2.69e6,1.25e6]]}')
    assert "--crs backdrop=CODE" in cli.error(*solve, "--report=plan.html")
    assert cli.run(*solve, "--report=plan.html", "--crs=backdrop=2056").returncode == 0
