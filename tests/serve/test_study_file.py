"""Saved studies, and the files and variants in them."""

import json

import pytest

TOWNS = "id,x,y,fixed_cost\na,0,0,10\nb,1,0,10\nc,10,0,10\n"


@pytest.fixture
def sample(samples):
    return samples / "format-1" / "study.json"


def keep(server, name):
    return server.json(f"keep?name={name}&run={server.settled()['run']}", "")


@pytest.mark.parametrize(("folder", "variants"), [("format-1", 2), ("f7db572", 1)])
def test_the_kept_sample_opens_with_its_results(serve, samples, folder, variants):
    sample = samples / folder / "study.json"
    saved = json.loads(sample.read_text())
    server = serve(sample)
    assert len(saved["variants"]) == variants
    for kept in [saved, *saved["variants"]]:
        server.json("question", kept["question"])
        figures = server.answer()["figures"]
        assert figures["sites"] == kept["answer"]["sites"]
        for name, value in kept["answer"]["numbers"].items():
            assert figures["numbers"][name] == pytest.approx(value, rel=1e-4), name
    again = server.json("study")
    assert (again["files"], again["variants"]) == (saved["files"], saved["variants"])


def test_any_bytes_come_back(serve):
    first, second = serve(), serve()
    for size in (0, 1, 2, 3, 256):
        first.upload(f"ä {size}.bin", bytes(range(256))[:size])
    saved = first.request("study").text
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        second.json("open?name=s.json", saved.replace("\n", "\r\n").encode(encoding))
        assert second.request("study").text == saved


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[: len(text) // 2], "is not a saved study"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 2'), "a newer"),
        (lambda text: text.replace("withstand study", "other"), "it is no saved study"),
        (lambda text: text.replace('"base64":"', '"base64":"AAAA'), "is damaged"),
        (lambda text: text.replace('"base64":"a', '"base64":"?'), "is damaged"),
        (lambda text: text.replace('"penalty",', '"pennalty",'), "no option --pennalty"),
        (lambda text: text.replace('"sites":[{', '"sites":[3,{'), "is not a saved study"),
    ],
)
def test_a_damaged_study_is_refused_and_the_open_one_stays(serve, cli, sample, damage, cause):
    server = serve(cli.write("towns.csv", TOWNS))
    assert cause in server.refusal("open?name=s.json", damage(sample.read_text()))
    assert server.answer()["figures"]["numbers"]["objective"] == 20


def test_its_fields_may_come_in_any_order(serve, cli, sample):
    saved = json.loads(sample.read_text())
    server = serve(cli.write("sorted.json", json.dumps(saved, sort_keys=True, indent=4)))
    assert server.answer()["figures"]["sites"] == saved["answer"]["sites"]


def test_a_study_takes_no_options_beside_it(cli, sample):
    assert "Give it alone" in cli.error("serve", sample, "--rate=2", "--no-browser")


def test_a_variant_keeps_the_file_that_it_was_found_with(serve, cli):
    server = serve(cli.write("towns.csv", TOWNS))
    keep(server, "before")
    run = server.settled()["run"]
    assert "already" in server.refusal(f"keep?name=before&run={run}", "")
    server.upload("towns.csv", TOWNS.replace("c,10", "c,5"))
    assert server.answer()["figures"]["numbers"]["objective"] == 15
    assert server.request(f"keep?name=late&run={run}", "").status == 409
    assert "'before' needs it" in server.refusal("remove-file?name=towns%20(earlier).csv", "")
    server.json("question", server.settled()["study"]["variants"][0]["question"])
    assert server.answer()["figures"]["numbers"]["objective"] == 20


def test_the_files_named_at_the_start_are_read_once(serve, cli):
    (cli.folder / "new").mkdir()
    cli.write("new/towns.csv", TOWNS.replace(",10\n", ",1\n"))
    arguments = [cli.write("towns.csv", TOWNS), "--sites=new/towns.csv", "--ban=a,b"]
    expected = cli.json("solve", *arguments)["objective"]
    server = serve(*arguments)
    cli.write("towns.csv", "gone")
    server.json("again", "")
    answer = server.answer()
    assert answer["figures"]["numbers"]["objective"] == expected
    assert "--sites 'towns (other).csv'" in answer["command_line"]
