"""Each way to install, as a user would follow it. `make test-install` builds the packages first."""

import json
import os
import re
import shutil
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# One site at x = 1 costs 10, and its trips 1 + 9. A second would save at most 9.
PLACES = "id,x,y,fixed_cost\na,0,0,10\nb,1,0,10\nc,10,0,10\n"
OPTIMUM = 20
EVERY_SYSTEM_HAS = re.compile(r"ld-linux|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z)\.so")


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("PYTHONPATH", "LD_LIBRARY_PATH"):
        monkeypatch.delenv(name, raising=False)
    Path("places.csv").write_text(PLACES)


def run(*command, **settings):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built(pattern):
    (path,) = (ROOT / "dist").glob(pattern)
    return path


def libraries_of(binary):
    """Where the loader finds each. Its search paths must all be relative to the binary."""
    for paths in re.findall(r"R(?:UN)?PATH.*\[(.*)\]", run("readelf", "-d", binary)):
        assert all(path.startswith("$ORIGIN") for path in paths.split(":"))
    found = run("ldd", binary)
    assert "not found" not in found
    return {name: Path(path).resolve() for name, path in re.findall(r"(\S+) => (\S+)", found)}


def check_serve(*program):
    """In a projected system, so that the confined server has to load PROJ and its data."""
    command = [*map(str, program), "serve", "places.csv", "--crs=27700", "--no-browser"]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen(command, stdout=subprocess.PIPE, env={"PATH": "/nowhere"}) as server:
        try:
            address = server.stdout.readline().decode().strip()
            assert b"page.js" in direct.open(address).read()
            news = {"version": 0, "phase": "reading"}
            while news["phase"] in ("reading", "solving", "testing"):
                news = json.load(direct.open(f"{address}news?after={news['version']}"))
            assert news["error"] == ""
            answer = json.load(direct.open(f"{address}answer?run={news['run']}"))
            assert answer["figures"]["numbers"]["objective"] == OPTIMUM
        finally:
            server.terminate()
    assert server.returncode == 0


def check_program(program):
    check_serve(program)
    for method in ("branch-and-cut", "mip"):
        words = ["solve", "places.csv", "--method", method, "--json", "--report", "plan.html"]
        printed = run(program, *words, env={"PATH": "/nowhere"})
        assert json.loads(printed)["objective"] == OPTIMUM
    assert "</html>" in Path("plan.html").read_text()
    printed = run(program, "check", "places.csv", "--crs=27700", "--json", env={"PATH": "/nowhere"})
    assert json.loads(printed)["distance"]["unit"] == "metre"
    assert run(program, "--version") == run(ROOT / "build/withstand", "--version")


def check_prefix(prefix):
    libraries = libraries_of(prefix / "bin/withstand").values()
    assert not [path for path in libraries if re.search("libpython|site-packages", str(path))]
    assert not [path for path in prefix.rglob("*.cmake") if str(ROOT) in path.read_text()]
    check_program(prefix / "bin/withstand")
    assert (prefix / "share/man/man1/withstand.1").read_text().startswith(".TH WITHSTAND 1")
    assert "_withstand" in (prefix / "share/bash-completion/completions/withstand").read_text()
    assert (prefix / "share/doc/withstand/THIRD_PARTY_NOTICES.md").exists()


def install_in_new_environment(requirement):
    run(sys.executable, "-m", "venv", "--without-pip", "env")
    python = Path("env/bin/python").absolute()
    run(sys.executable, "-m", "pip", "--python", python, "install", requirement)
    return python


def check_environment(python):
    script = """
import importlib.metadata, withstand
assert importlib.metadata.version("withstand") == withstand.__version__
plan = withstand.solve("places.csv", method="mip")
plan.report("own.html")
print(plan.objective, withstand.__path__[0])"""
    objective, folder = run(python, "-c", script).split()
    assert float(objective) == OPTIMUM
    assert "</html>" in Path("own.html").read_text()
    package = Path(folder).resolve()
    for binary in [package / "bin/withstand", *package.rglob("*.so*")]:
        for name, path in libraries_of(binary).items():
            assert EVERY_SYSTEM_HAS.match(name) or path.parent == package / "lib"
    check_program(python.parent / "withstand")
    check_serve(python, "-m", "withstand")
    script = """
import withstand
withstand.check("places.csv", crs=27700)
print(open("/proc/self/maps").read())"""
    assert "pyproj.libs/libproj" in run(python, "-c", script)


def test_cmake_install_moved_elsewhere_serves_an_outside_project(tmp_path):
    run("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    check_prefix(prefix)
    shutil.copytree(ROOT / "tests/install/consumer", "consumer")
    run("cmake", "-G", "Ninja", "-S", "consumer", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "out")
    assert json.loads(run("out/consumer", "places.csv"))["objective"] == OPTIMUM

    headers = {path.name for path in (prefix / "include/withstand").iterdir()}
    umbrella = (prefix / "include/withstand/withstand.hpp").read_text()
    included = re.findall(r'#include "withstand/(.*)"', umbrella)
    assert headers == {"withstand.hpp", *included}


def test_the_debian_package(tmp_path):
    package = built("withstand_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends")
    assert "libtbb" in needs
    assert "proj-bin" in needs
    assert "libcpp-httplib" in needs
    assert "python" not in needs
    run("dpkg-deb", "--extract", package, "root")
    check_prefix(tmp_path / "root/usr")


def test_the_wheel():
    wheel = built("withstand-*.whl")
    names = {Path(name).name for name in zipfile.ZipFile(wheel).namelist()}
    assert {"py.typed", "_core.pyi", "_keywords.pyi", "THIRD_PARTY_NOTICES.md"} <= names
    assert {"highs.txt", "tbb.txt", "nanobind.txt", "zstr.txt", "pdqsort.txt"} <= names
    assert {"cpp-httplib.txt", "ssl.txt", "brotli.txt"} <= names
    python = install_in_new_environment(wheel)
    check_environment(python)

    run(sys.executable, "-m", "pip", "--python", python, "install", "highspy")
    uses = [
        "import withstand; print(withstand.solve('places.csv', method='mip').objective)",
        "import highspy; h = highspy.Highs(); h.silent(); h.maximize(h.addIntegral(ub=20.5)); "
        "print(h.getObjectiveValue())",
    ]
    for order in (uses, uses[::-1]):
        assert run(python, "-c", "\n".join(order * 2)).split() == ["20.0"] * 4


def test_pip_from_git(tmp_path):
    """From a repository of the working tree, which is gone before the package is used."""
    clone = tmp_path / "clone"
    run("git", "init", "-q", clone)
    for name in run("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (clone / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, clone / name)
    run("git", "add", ".", cwd=clone)
    settings = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    run("git", *settings, "commit", "-qm", "The working tree", cwd=clone)
    python = install_in_new_environment(f"git+{clone.as_uri()}")
    shutil.rmtree(clone)
    check_environment(python)


def test_a_missing_library_is_named():
    command = [
        "cmake",
        "-S",
        ROOT,
        "-B",
        "out",
        "-G",
        "Ninja",
        "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON",
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    assert "apt install libtbb-dev" in " ".join(done.stderr.split())


def test_a_build_without_node_leaves_out_only_the_pages():
    """In a folder as deep as build/, so that ccache has all but the report."""
    folder = ROOT / "build-no-report"
    shutil.rmtree(folder, ignore_errors=True)
    configure = ["cmake", "-S", ROOT, "--preset", "release", "-B", folder]
    configure += [
        "-DWITHSTAND_NODE=",
        "-DWITHSTAND_NPM=",
        *os.environ.get("CMAKE_ARGS", "").split(),
    ]
    refused = subprocess.run(configure, capture_output=True, text=True)
    assert refused.returncode != 0
    assert "-DWITHSTAND_REPORT=OFF" in refused.stderr

    run(*configure, "-DWITHSTAND_REPORT=OFF")
    run("cmake", "--build", folder, "--target", "withstand_cli")
    assert not list(folder.rglob("node_modules"))
    solve = [folder / "withstand", "solve", "places.csv", "--json"]
    assert json.loads(run(*solve))["objective"] == OPTIMUM
    refused = subprocess.run([*solve, "--report", "plan.html"], capture_output=True, text=True)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "built without the report" in refused.stderr
    refused = subprocess.run([solve[0], "serve"], capture_output=True, text=True)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "serve needs its page" in refused.stderr
    assert not [name for name in run("ldd", solve[0]).split() if "httplib" in name]
    shutil.rmtree(folder)
