"""A file that is no table is called what it is, and is never told to be saved as UTF-8."""

import bz2
import gzip
import io
import lzma
import pickle
import random
import tarfile
import zipfile

import numpy as np
import pytest

TABLE = b"id,x,y\na,0,0\n"
NOISE = random.Random(1).randbytes(2000)


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def zipped(*names):
    def write(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name in names:
                archive.writestr(name, TABLE)

    return written(write)


FILES = {
    "gzip": gzip.compress(TABLE),
    "bzip2": bz2.compress(TABLE),
    "xz": lzma.compress(TABLE),
    "tar archive": tarfile.TarInfo("p.csv").tobuf(),
    "pickle": pickle.dumps([1.5]),
    "NumPy": written(lambda file: np.save(file, np.eye(2))),
    "PNG": b"\x89PNG\r\n\x1a\n" + NOISE,
    "JPEG": b"\xff\xd8\xff\xe0" + NOISE,
    "PDF": b"%PDF-1.7\n" + NOISE,
    "Parquet": b"PAR1\x15\x04" + NOISE,
    "OpenStreetMap": b"\0\0\0\x0d\x0a\x09OSMHeader\x18" + NOISE,
    "binary data": NOISE,
    "zip archive": zipped("data/p.csv"),
}


@pytest.mark.parametrize("kind", FILES)
def test_wherever_a_file_is_read(cli, kind):
    file, places = cli.write("file", FILES[kind]), cli.write("p.csv", TABLE)
    for arguments in [
        ["check", file],
        ["check", places, "--links", file],
        ["check", file, "--format=orlib-pmed"],
        ["evaluate", places, "--design", file],
        ["estimate", "--region", file, "--fixed-cost=1", "--demand=1"],
    ]:
        message = cli.error(*arguments)
        assert kind in message, arguments
        assert "UTF-8" not in message


@pytest.mark.parametrize(
    ("parts", "said"),
    [
        (["mimetype", "content.xml"], ".ods"),
        (["Index/Document.iwa"], "Numbers"),
        (["_rels/.rels", "word/document.xml"], "Word document"),
        (["a.gdb/a00000001.gdbtable"], "file geodatabase"),
        (["data/p.csv", "__MACOSX/x"], "it holds data/p.csv. Unpack it"),
        ([], "empty zip archive"),
    ],
)
def test_a_zip_archive_is_known_by_its_parts(cli, parts, said):
    assert said in cli.error("check", cli.write("file", zipped(*parts)))
