import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True)


def test_a_slice_of_the_soak_finds_no_wrong_result():
    counts = ["--small=14", "--medium=30", "--large=0", "--capacitated=4"]
    counts += ["--small-questions=40", "--medium-questions=10", "--chains=0", "--closings=0"]
    done = python("-m", "bench.soak", *counts, "--limit=1", "--yardstick=30")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Cases: 102. Wrong results: 0." in done.stdout
    for model in ["backup", "hardening", "at-facility", "network", "capacitated"]:
        assert any("small-" in line and f": {model}," in line for line in done.stderr.splitlines())
    for option in ["goal", "reach", "survive", "budget", "one-per", "alternatives", "correlation"]:
        assert f"--{option}=" in done.stderr


def test_every_enlarged_kind_ends_after_a_stop_with_no_wrong_result():
    done = python("-m", "bench.soak", "--stops=51", "--enlarge=small", "--limit=0.1")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Runs: 102." in done.stdout
    assert "Wrong results: 0." in done.stdout
    kinds = ["backup", "hardening", "at-facility", "network", "capacitated", "single source"]
    kinds += ["=coverage", "=fewest-sites", "=worst-distance", "--alternatives", "hazards"]
    for kind in [*kinds, "=local-search", "=mip", "Ctrl-C", "a time limit"]:
        assert kind in done.stderr


def test_a_false_proof_and_a_quicker_method_are_noticed():
    script = """
from bench.soak.trial import Answer, Trial
right, wrong = Answer("a", 9, "optimal", 100, 100), Answer("b", 1, "optimal", 101, 101)
trial = Trial("case", 20, [right, wrong])
trial.check(100)
print(trial.faults, [rival.method for rival in trial.rivals])
"""
    assert python("-c", script).stdout == (
        "['b has a bound of 101, over 100', 'b calls 101 best, not 100'] ['b']\n"
    )


def test_a_skipped_alternative_and_a_list_that_ends_early_are_noticed():
    script = """
from bench.soak.cases import Question, draw
from bench.soak.trial import Answer, Trial
case = draw("small", 1)
case.question = Question(alternatives=3)
known = {(1,): 10, (2,): 20, (3,): 30}
ranked = [Answer(f"#{k}", 1, "optimal", known[k,], 0, sites=(k,)) for k in (1, 3)]
trial = Trial("case", 20)
trial.check_designs(case, Answer("a", 1, "optimal", ranked=ranked, complete=True), known)
print(trial.faults)
"""
    assert python("-c", script).stdout == (
        "['#3 calls 30 best, not 20', 'a ends after 2, but there are more']\n"
    )
