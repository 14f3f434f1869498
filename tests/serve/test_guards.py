"""What the server refuses, and that it lives on."""

import ctypes
import os
import re
import socket
import sqlite3
import subprocess
import zipfile
from pathlib import Path

import geopandas as gpd
import pytest
import xlwt

TOWNS = "id,x,y,fixed_cost\na,0,0,10\nb,1,0,10\nc,10,0,10\n"
PLACES = ["places", "towns.csv"]


@pytest.fixture
def server(serve, cli):
    started = serve(cli.write("towns.csv", TOWNS))
    yield started
    assert started.ask(PLACES)["phase"] == "done"


@pytest.fixture
def secret(cli):
    """A file beside the input. The test fails if anything opens it."""
    path = cli.folder / cli.write("secret.csv", TOWNS)
    library = ctypes.CDLL(None)
    watcher = library.inotify_init1(os.O_NONBLOCK)
    opened = 0x20
    assert library.inotify_add_watch(watcher, bytes(path), opened) > 0
    yield path
    with pytest.raises(BlockingIOError):
        os.read(watcher, 1000)
    os.close(watcher)


def test_it_listens_on_loopback_only_with_a_token_of_its_own(serve, cli):
    first, second = serve(), serve()
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/", first.address)
    assert first.root != second.root
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    listening = [row[1] for row in rows if row[1].endswith(f":{first.port:04X}") and row[3] == "0A"]
    assert listening == [f"0100007F:{first.port:04X}"]
    assert "it is in use" in cli.error("serve", "--no-browser", "--port", first.port)


def test_every_request_needs_the_token(server):
    wrong = server.root[:-2] + ("0/" if server.root[-2] != "0" else "1/")
    for root in ("/", wrong, server.root[:-2] + "/"):
        for path, body in [("", None), ("page.js", None), ("study", None), ("new", "")]:
            reply = server.request(path, body, root=root)
            assert (reply.status, "token" in reply.text) == (403, True)


def test_another_host_or_origin_is_refused(server):
    own = f"127.0.0.1:{server.port}"
    for header, value in [
        ("Host", f"example.test:{server.port}"),
        ("Host", "127.0.0.1"),
        ("Origin", "http://example.test"),
        ("Origin", "null"),
        ("Origin", f"http://{own}0"),
    ]:
        for path, body in [("study", None), ("new", "")]:
            reply = server.request(path, body, {header: value})
            assert (reply.status, header in reply.text) == (403, True)
    assert server.request("", headers={"Origin": f"http://{own}"}).status == 200
    assert server.request("", headers={"Host": f"localhost:{server.port}"}).status == 200


def test_every_reply_has_the_strict_policy(server):
    for reply in (server.request(""), server.request("nothing"), server.request("", root="/")):
        policy = reply.getheader("Content-Security-Policy")
        assert "default-src 'none'" in policy
        assert "frame-ancestors 'none'" in policy
        assert not re.search(r"unsafe|\*|http", policy)
        assert reply.getheader("X-Content-Type-Options") == "nosniff"
        assert reply.getheader("Access-Control-Allow-Origin") is None


def test_no_option_or_address_names_a_path(server, secret):
    files = [option["name"] for option in server.json("form")["options"] if option["file"]]
    assert {"sites", "costs", "hazards", "rules", "backdrop"} < set(files)
    for name in ["places", *files]:
        for path in (str(secret), secret.name, "-"):
            assert "has no file" in server.refusal("question", {"options": [PLACES, [name, path]]})
    for name in ("out", "report", "design", "output"):
        options = [PLACES, [name, str(secret)]]
        assert "there is no option" in server.refusal("question", {"options": options})
    for path in (secret.name, f"../{secret.name}", f"..%2f{secret.name}", f"examples/..{secret}"):
        assert server.request(path).status == 404
    for name in ("../up.csv", "/tmp/x", "a%5Cb", "", "..", "-", "a%0Ab"):
        assert "name" in server.refusal(f"file?name={name}", TOWNS)
    saved = {"kind": "withstand study", "files": [], "question": {"options": [["places", "x"]]}}
    saved["question"]["options"][0][1] = str(secret)
    assert "has no file" in server.refusal("open?name=s.json", saved)
    assert sorted(path.name for path in secret.parent.iterdir()) == ["secret.csv", "towns.csv"]


def test_no_coordinate_system_names_a_path(server, secret, tmp_path_factory):
    grid = f"+proj=utm +zone=30 +ellps=airy +nadgrids={secret}"
    for crs in (grid, f"+init={secret}:1", grid.replace("grids=", "grids = ")):
        assert "may not name a file" in server.ask(PLACES, ["crs", crs])["error"]
    point = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}}
    layer = {"type": "FeatureCollection", "features": [point | {"properties": {"id": "a"}}]}
    server.upload("a.geojson", layer | {"crs": {"type": "name", "properties": {"name": grid}}})
    assert "may not name a file" in server.ask(["places", "a.geojson"])["error"]

    folder = tmp_path_factory.mktemp("gis")
    table = gpd.GeoDataFrame({"id": ["a"]}, geometry=gpd.points_from_xy([4e5], [3e5]), crs=27700)
    table.to_file(folder / "a.shp")
    table.to_file(folder / "a.gpkg")
    wkt = (folder / "a.prj").read_text()[:-1] + f',EXTENSION["PROJ4","{grid}"]]'
    (folder / "a.prj").write_text(wkt)
    with sqlite3.connect(folder / "a.gpkg") as package:
        package.execute("update gpkg_spatial_ref_sys set definition = ?", [wkt])
    with zipfile.ZipFile(folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for part in ("a.shp", "a.shx", "a.dbf", "a.prj"):
            archive.write(folder / part, part)
    for name in ("a.prj", "a.zip", "a.gpkg"):
        refusal = server.refusal(f"file?name={name}", (folder / name).read_bytes())
        assert "names another file" in refusal
    source = f"<SrcDataSource>{secret}</SrcDataSource>"
    server.upload("a.vrt", f'<OGRVRTDataSource><OGRVRTLayer name="secret">{source}</OGRVRTLayer>')
    assert server.ask(["places", "a.vrt"])["phase"] == "refused"


def test_gis_files_and_old_workbooks_are_still_read(server, cli):
    points = gpd.points_from_xy([4e5, 4.1e5, 5e5], [3e5] * 3)
    table = gpd.GeoDataFrame({"id": list("abc")}, geometry=points, crs=27700)
    for name in ("t.shp", "t.gpkg"):
        table.to_file(cli.folder / name)
    table.to_crs(3857).to_file(cli.folder / "t.geojson")
    book = xlwt.Workbook()
    sheet = book.add_sheet("places")
    for row, line in enumerate(TOWNS.split()):
        for column, cell in enumerate(line.split(",")):
            sheet.write(row, column, cell)
    book.save(cli.folder / "t.xls")
    for path in cli.folder.glob("t.*"):
        server.upload(path.name, path.read_bytes())
    cli.write("t.csv", "id,x,y\nKöln,0,0\nb,3,4\n".encode("cp1250"))
    server.upload("t.csv", (cli.folder / "t.csv").read_bytes())
    for name, option in [
        *[(name, ["unit", "km"]) for name in ("t.shp", "t.gpkg", "t.geojson")],
        ("t.xls", ["rate", "2"]),
        ("t.csv", ["encoding", "windows-1250"]),
    ]:
        server.ask(["places", name], ["facilities", "1"], option)
        expected = cli.json("solve", name, "--facilities=1", "--" + "=".join(option))
        assert server.answer()["figures"]["numbers"]["objective"] == expected["objective"]


def test_the_kernel_confines_the_threads_that_read(server):
    server.settled()
    create_ruleset = 444
    if ctypes.CDLL(None).syscall(create_ruleset, 0, 0, 1) < 0:
        pytest.skip("no Landlock")
    threads = Path(f"/proc/{server.process.pid}/task").glob("*/status")
    free = [path for path in threads if "NoNewPrivs:\t1" not in path.read_text()]
    assert [path.parent.name for path in free] in ([str(server.process.pid)], [])


def test_a_long_body_is_refused_by_its_header_alone(server):
    for path, length, limit in [("file?name=a", 200_000_001, 200), ("question", 10**30, 4)]:
        reply = server.request(path, headers={"Content-Length": length}, method="POST")
        assert (reply.status, f"limit of {limit} MB" in reply.text) == (413, True)
    chunked = {"Transfer-Encoding": "chunked"}
    assert server.request("file?name=a", headers=chunked, method="POST").status == 411
    assert server.request("file?name=a", "", {"Content-Encoding": "gzip"}).status == 400
    for k in range(99):
        server.upload(f"{k}.csv", "")
    assert "at most 100 files" in server.refusal("file?name=more.csv", "")


def test_bad_requests_get_their_cause(server):
    for body in ("", "{", "[]", '{"options": 3}', '{"options": [["rate"]]}', b"\xff\xfe"):
        assert "not understood" in server.refusal("question", body)
    assert "nests deeper" in server.refusal("question", "[" * 1_000_000)
    assert "no whole number" in server.refusal("news?after=soon")
    assert "lacks 'name'" in server.refusal("file", "a")
    assert "is a switch" in server.refusal("question", {"options": [["directed", "false"]]})
    assert server.request("answer?run=99").status == 409
    assert server.request("nothing", "").status == 404
    assert server.request("study", method="DELETE").status == 405
    assert server.request("page.js", headers={"Range": "bytes=5-99999999"}).status >= 400
    head = f"POST {server.root}file?name=cut.csv HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
    for raw in ("nonsense\r\n\r\n", head + "Content-Length: 500\r\n\r\nid,x,y\na,1,2\n"):
        with socket.create_connection(("127.0.0.1", server.port)) as connection:
            connection.sendall(raw.encode())
    assert [file["name"] for file in server.settled()["study"]["files"]] == ["towns.csv"]


def test_a_case_that_is_too_large_is_named(server):
    server.upload("many.csv", "x,y\n" + "1,2\n" * 250_001)
    news = server.ask(["places", "many.csv"], ["sites", "towns.csv"])
    assert "250,001 customers and 3 sites are too many for this page" in news["error"]


def test_the_browser_is_given_the_address(cli):
    os.mkfifo(cli.folder / "opened")
    (cli.folder / cli.write("xdg-open", '#!/bin/sh\necho "$1" >opened\n')).chmod(0o755)
    settings = {"cwd": cli.folder, "env": {"PATH": str(cli.folder)}, "stdout": subprocess.PIPE}
    with subprocess.Popen([cli.path, "serve"], text=True, **settings) as process:
        try:
            assert process.stdout.readline() == (cli.folder / "opened").read_text()
        finally:
            process.terminate()


def test_bad_arguments_end_the_command_at_once(cli):
    assert "cannot read none.csv" in cli.error("serve", "none.csv", "--no-browser")
    assert "--rate needs a number" in cli.error("serve", "--rate=x", "--no-browser")
    assert "--port needs" in cli.error("serve", "--port=65536", "--no-browser")
