"""Seeded mixes of a supply chain's features, against the references of bench/soak."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True)


def soak(chains, closings, first=1):
    counts = [f"--chains={chains}", f"--closings={closings}", f"--first={first}"]
    done = python("-m", "bench.soak", "--only-chains", *counts, "--limit=60")
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"Cases: {chains + closings}. Wrong results: 0." in done.stdout
    return done.stderr


def test_random_chains_agree_with_one_mip_over_all_outcomes():
    tried = soak(120, 0)
    for trait in ["backup", "sources", "products", "floors", "today", "failures", "hazards"]:
        assert f" {trait}," in tried
    options = ["promise", "promise-by", "distance", "costs-per", "correlation", "reach", "budget"]
    for option in [*options, "facilities", "one-per", "alternatives"]:
        assert f"--{option}=" in tried
    for goal in ["coverage", "fewest-sites", "worst-distance"]:
        assert f"--goal={goal}" in tried


@pytest.mark.parametrize(
    "seed",
    [
        pytest.param(703, id="a tiny budget in the MIP"),
        pytest.param(1292, id="floors that bind only on the frontier"),
        pytest.param(1351, id="given sites keep their budget"),
        pytest.param(2372, id="today keeps the promise without the floors"),
        pytest.param(2503, id="a closed source stays closed"),
        pytest.param(5258, id="a promise under hazards, with the floors given up"),
        pytest.param(7241, id="a cost of 0 is proven"),
        pytest.param(7340, id="a frontier under hazards that are certain"),
    ],
)
def test_rare_mixes_agree_too(seed):
    soak(1, 0, seed)


def test_closing_costs_and_handling_agree_with_enumeration():
    tried = soak(0, 22).splitlines()
    for model in ["backup", "hardening", "at-facility", "network"]:
        assert any(f": {model}," in line for line in tried)
    assert any(": hardening," in line and "handling" in line for line in tried)


def test_a_chain_that_differs_from_its_files_is_noticed(tmp_path):
    script = """
import pathlib, sys
from bench.soak.chain_trial import ChainTrial
from bench.soak.chain_draws import draw_chain
trial = ChainTrial(draw_chain(4), pathlib.Path(sys.argv[1]))
trial.chain.rate *= 1.001
trial.optimum *= 0.9999
trial.check()
print(trial.faults)
"""
    faults = python("-c", script, str(tmp_path)).stdout
    assert "the objective of solve is" in faults
    assert "the cost of transport is" in faults
