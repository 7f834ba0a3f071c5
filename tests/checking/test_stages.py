"""A fault of one line fails the check of the stages, which names the stage that it is in."""

import inspect
import math
import pkgutil
import textwrap
from pathlib import Path

import pytest

from sparsesong.checking.reference import STAGES, reference_file
from sparsesong.checking.stages import check
from sparsesong.checking.stages.check import Number, check_stages, read_stages
from sparsesong.errors import InputError

TRACKED = read_stages(Path(__file__).parents[2] / reference_file(STAGES))
FAULTS = [
    ("spectrogram", "sound.spectrogram:spectrogram", "cochlea.floor_db", "(cochlea.floor_db + 3)"),
    ("whitening", "coding.windows:window_moments", "float32(count)", "float32(count - 1)"),
    ("currents", "coding.windows:FilterBank._filter", "[::stride]", "[1::stride]"),
    ("cost", "coding.kernels:sharp_cost", "theta else below", "theta else half * below"),
    ("training", "coding.momentum:_step", "turn.T / 2", "turn.T"),
    ("firing", "coding.firing:Firing.drive", "*= self.noise", "*= self.noise**2"),
    ("decoding", "coding.decoding:subthreshold_moments", " - mean**2", ""),
]


def plant(monkeypatch, place, right, wrong):
    """Change the function's code in place, so that all who have imported it get the fault."""
    target = pkgutil.resolve_name(f"sparsesong.{place}")
    function = inspect.unwrap(target)
    source = textwrap.dedent(inspect.getsource(function)).removeprefix("@_kernel\n")
    assert source.count(right) == 1, f"{place} has changed. Plant the fault anew."
    scope = dict(function.__globals__)
    exec(source.replace(right, wrong), scope)
    if function is target:
        monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)
    else:
        monkeypatch.setattr(f"sparsesong.{place.replace(':', '.')}", scope[function.__name__])


@pytest.mark.parametrize(("stage", "place", "right", "wrong"), FAULTS)
def test_a_planted_fault_is_named_by_its_stage(monkeypatch, stage, place, right, wrong):
    plant(monkeypatch, place, right, wrong)
    with pytest.raises(InputError, match=f"^The first stage .* is {stage}.\n- .* is .*expected"):
        check_stages(TRACKED, check.STAGES[: check.STAGES.index(stage) + 1])


def test_sound_stages_pass_and_any_change_of_their_numbers_does_not():
    assert check_stages(TRACKED).startswith("All 7 stages agree")
    other = TRACKED["currents"] | {"strfs": Number(math.nan, 1), "old": Number(1, 1)}
    del other["currents"]
    with pytest.raises(InputError, match=r"expected nan ± 1; old has gone; currents is new"):
        check_stages({"currents": other}, ["currents"])


def test_rows_of_a_stage_that_does_not_exist_are_passed_over():
    reference = TRACKED | {"fig5_11": {"rev_turn": Number(2, 0.1)}}
    assert check_stages(reference, ["firing"]).startswith("All 1 stages agree")
