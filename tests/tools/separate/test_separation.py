"""Separation: its score, its design of mixtures, every method, and the command."""

from functools import partial
from pathlib import Path

import numpy as np
import pytest
import soundfile

from sparsesong import InputError, save_model, train
from sparsesong.cli.main import main
from sparsesong.coding.firing import Firing
from sparsesong.measures.mixtures import pairs, si_sdr
from sparsesong.recordings.recording import Recording
from sparsesong.seeding import stream
from sparsesong.studies.separation.colony import (
    PairSettings,
    choose_pairs,
    rates_at,
    score_pairs,
)
from sparsesong.studies.separation.nmf import Dictionaries, NmfSettings, tune_nmf
from sparsesong.studies.separation.other_birds import choose_rivals
from sparsesong.studies.separation.trial import SplitSongs, TrialSettings, separate_mixtures
from sparsesong.tools.blocks import at_model_level, unscaled_spectrogram
from sparsesong.tools.separate.network import gradient, predict
from sparsesong.tools.separate.readout import fit_readout
from sparsesong.tools.separate.recall import STEP, Memory
from sparsesong.tools.separate.separation import assign
from toy_birds import HIGH, LOW, RATE, SMALL, song

RNG = np.random.default_rng(0)
FIRST, SECOND = (SplitSongs([song(p, RNG) for _ in range(4)], [song(p, RNG)]) for p in (LOW, HIGH))
SOURCES = next(pairs(FIRST.test, SECOND.test, 1))
MIXTURE = SOURCES.sum(axis=0)
NMF = {"window": 256, "frames": 3, "components": 8, "updates": 5}


@pytest.fixture(scope="module")
def model():
    return train([*FIRST.train, *SECOND.train], SMALL)


@pytest.fixture
def separate(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save_model("pair.npz", model)
    for name, songs in (("red", FIRST), ("blue", SECOND)):
        Path(name).mkdir()
        for i, samples in enumerate(songs.train):
            soundfile.write(f"{name}/{i}.wav", samples, RATE)
    soundfile.write("duet.wav", MIXTURE, RATE)
    monkeypatch.setattr(fit_readout, "__defaults__", (8, RATE, None))  # toys need little practice
    return lambda *words: main(["separate", "duet.wav", *words, "--out", "out"])


def test_si_sdr_ignores_scale_and_measures_what_lies_across_the_source():
    angle = 2 * np.pi * np.arange(1000) / 100
    assert si_sdr(-7 * (np.sin(angle) + 0.1 * np.cos(angle)), np.sin(angle)) == pytest.approx(20)
    assert si_sdr(0 * angle, np.sin(angle)) == -100


def test_mixtures_all_differ_and_have_equal_powers():
    first, second = ([RNG.normal(0, 1 + i, 50 + i) for i in range(n)] for n in (4, 6))
    made = list(pairs(first, second, 100))
    assert len({pair.tobytes() for pair in made}) == len(made) == 24
    assert all(one.std() == pytest.approx(other.std()) for one, other in made)


def test_rivals_are_the_birds_with_most_songs_held_out_by_file():
    files = {"few": "ab", "many": "cccddee", "one file": "ffff"}
    songs = [
        Recording(Path(file), "con", bird, start_s=i)
        for bird, names in files.items()
        for i, file in enumerate(names)
    ]
    chosen = choose_rivals(songs, 3)
    splits = {s: "".join(r.file.name for r in chosen if r.split == s) for s in ("train", "test")}
    assert splits == {"train": "cccff", "test": "ddeeff"}
    assert {r.bird for r in choose_rivals(songs, 1)} == {"many"}


def test_the_networks_gradient_matches_finite_differences():
    rng = np.random.default_rng(1)
    network = [rng.standard_normal(shape) for shape in ((5, 4), 4, (4, 3), 3, (3, 1), 1)]
    inputs, targets = rng.standard_normal((6, 5)), rng.random(6)

    def loss(step, direction):
        p = predict([a + step * b for a, b in zip(network, direction, strict=True)], inputs)
        return -np.mean(targets * np.log(p) + (1 - targets) * np.log(1 - p))

    for i, slope in enumerate(gradient(network, inputs, targets)):
        direction = [rng.standard_normal(part.shape) * (i == j) for j, part in enumerate(network)]
        numeric = (loss(1e-6, direction) - loss(-1e-6, direction)) / 2e-6
        assert np.sum(slope * direction[i]) == pytest.approx(numeric, rel=1e-5)


def test_a_memory_quotes_the_stretch_that_it_hears_unless_told_to_avoid_it():
    spectra = np.random.default_rng(1).random((1500, 60), np.float32) ** 8
    places_s, stretch = np.arange(1500) / 172, slice(302, 1102)  # more steps than one batch
    memory, heard = Memory(spectra, spectra, places_s), 3 * spectra[stretch]
    for found in memory.recall(heard[::STEP], 800):
        np.testing.assert_allclose(found.match[60:-60], 1, atol=1e-3)
        np.testing.assert_allclose(found.spectra[60:-60], heard[60:-60], atol=0.05)
    for found in memory.recall(heard[::STEP], 800, places_s[stretch][::STEP]):
        assert found.match.max() < 0.8


def test_rates_at_chosen_samples_are_those_of_the_windows_centred_there(model):
    sound, rows = at_model_level(MIXTURE, model.cochlea), np.array([5, 40, 300])
    span = (SMALL.lags - 1) * SMALL.hop + SMALL.window
    expected = np.maximum(model.filters(unscaled_spectrogram(sound, model.cochlea))[rows] - 0.5, 0)
    found = rates_at(model, sound, rows * SMALL.hop + span // 2)
    np.testing.assert_allclose(found, expected, atol=1e-2)


def test_the_reconstruction_is_equation_6_3_written_out(model):
    assignment = assign(model, FIRST.train, SECOND.train)
    db = unscaled_spectrogram(at_model_level(MIXTURE, model.cochlea), model.cochlea)[:200]
    currents = model.filters(db)
    known = np.where(currents > 2, currents, assignment.expected)
    sets = assignment.d_primes > 0.5, assignment.d_primes < -0.5
    for own, found in zip(sets, assignment.spectrograms(db), strict=True):
        total, count = np.zeros((2, *db.shape))
        for t, row in enumerate(known):
            window = np.tensordot(row[own], model.patterns[own], 1) + model.whitening.mean
            total[t : t + SMALL.lags] += window.T
            count[t : t + SMALL.lags] += 1
        assert own.any()
        np.testing.assert_allclose(found, total / count, atol=1e-2)


def test_sharing_changes_only_what_the_unselective_filters_code(model):
    def difference(selectivity):
        assignment = assign(model, FIRST.train, SECOND.train, selectivity=selectivity)
        selective, _, shared, _ = assignment.editor("selective", "shared")(MIXTURE)
        return np.abs(shared - selective).max()

    assert difference(0) < 1e-5 < 1e-3 < difference(5)


def test_the_readout_conserves_the_mixture_at_any_level_and_in_blocks():
    editor = fit_readout(FIRST.train, SECOND.train, np.random.default_rng(1), 8)
    birds = editor(MIXTURE)
    assert min(map(si_sdr, birds, SOURCES)) > 15
    np.testing.assert_allclose(birds.sum(axis=0), MIXTURE, atol=1e-6)
    # Rounding can tip which of two equal matches is quoted, so single samples may differ.
    assert min(map(si_sdr, editor(MIXTURE / 1000), birds)) > 40
    long = np.tile(MIXTURE, 3)
    whole, parts = (list(editor.stream(np.array_split(long, n), 9)) for n in (1, 4))
    assert len(parts) > 1
    assert min(map(si_sdr, np.hstack(parts), np.hstack(whole))) > 40


def test_tuning_rejects_an_nmf_too_coarse_for_the_birds():
    candidates = [NmfSettings(8, 1, 1, 0), NmfSettings(**NMF)]
    rng = np.random.default_rng(1)
    nmf = tune_nmf(Dictionaries(FIRST.train, rng), Dictionaries(SECOND.train, rng), candidates)
    assert nmf.settings == candidates[1]
    assert min(map(si_sdr, nmf(MIXTURE), SOURCES)) > 15


def test_the_filters_are_assigned_by_the_rates_of_the_set_firing(model):
    usual, noisy = (assign(model, FIRST.train, SECOND.train, firing=Firing(k)) for k in (1, 30))
    assert np.abs(noisy.d_primes).mean() < np.abs(usual.d_primes).mean() / 2


def test_the_trial_scores_every_method_between_the_mixture_and_the_ideal(model):
    settings, rng = (
        TrialSettings([NMF], practice_s=6, mixture=2, neurons=[3, 1]),
        np.random.default_rng(1),
    )
    result = separate_mixtures(model, FIRST, {"blue": SECOND}, settings, rng)
    assert result.value("mixture_si_sdr_db") == pytest.approx(0, abs=0.1)
    for method in ("selective", "shared", "readout", "nmf"):
        assert 3 < result.value(f"{method}_si_sdr_db") < result.value("ideal_si_sdr_db") + 1
    assert min(result.value(f"{bird}_own_minus_other") for bird in ("bos", "con")) > 0
    assert result.training.value("selective_si_sdr_db") > 3
    assert {"thesis", "nmf"} & set(result.training.table.method) == {"thesis"}
    assert result.training.arrays["number"] == 2
    assert list(result.training.arrays["neurons"]) == list(result.arrays["neurons"]) == [2, 0]
    assert result.training.measures.keys() - result.control.keys() == {"thesis_si_sdr_db"}
    assert not separate_mixtures(model, FIRST, {}, settings, rng).available


def test_pairs_with_a_bird_of_development_are_scored_apart(model):
    songs = {"a": FIRST, "b": SECOND, "c": FIRST}
    chosen, settings = (
        choose_pairs(list(songs), [["a", "b"], ["c", "b"]]),
        (["a"], 1, NMF, [NMF], 3),
    )
    result = score_pairs(
        model, songs, chosen, [["a", "b"], ["c"]], PairSettings(*settings), partial(stream, 0)
    )
    new = result.table.query("first == 'c'").set_index("method").si_sdr_db
    assert new.min() > 5
    assert result.value("new_lead_over_nmf_db") == pytest.approx(new.readout - new.nmf)
    assert result.value("new_code_adds_db") == pytest.approx(new.coded - new.readout)
    assert result.value("developed_pairs") == 1
    assert "same_lab_pairs" not in result.measures
    assert choose_pairs("abc", []) == [("a", "b"), ("b", "c"), ("c", "a")]
    with pytest.raises(InputError, match="no bird d"):
        choose_pairs("abc", [["a", "d"]])


def test_the_command_says_where_there_is_nothing_to_separate(separate, capsys):
    soundfile.write("solo.wav", SECOND.test[0], RATE)
    soundfile.write("hiss.wav", np.random.default_rng(1).normal(0, 0.1, RATE), RATE)
    soundfile.write("blip.wav", np.zeros(100), RATE)
    assert separate("solo.wav", "hiss.wav", "blip.wav", "--first", "red", "--second", "blue") == 0
    said = capsys.readouterr().err
    for words in ("solo.wav: only the second", "hiss.wav: neither", "blip.wav: neither"):
        assert words in said
    assert "duet.wav" not in said
    assert "hard to tell" not in said


def test_the_command_warns_of_two_sets_of_one_bird(separate, capsys):
    separate("--first", "red/0.wav", "red/1.wav", "--second", "red/2.wav", "red/3.wav")
    assert "hard to tell" in capsys.readouterr().err


def test_the_command_gives_each_bird_its_file_and_a_picture(separate):
    Path("sheet.csv").write_text("file,role\nblue,con\nred,bos\n")
    sheets = ("--first", "sheet.csv", "--second", "sheet.csv")
    assert separate(*sheets, "--model", "pair.npz", "--picture") == 0
    assert Path("out/duet.first.png").read_bytes().startswith(b"\x89PNG")
    for bird, source in zip(("first", "second"), SOURCES, strict=True):
        assert si_sdr(soundfile.read(f"out/duet.{bird}.wav")[0], source) > 15


def test_the_command_offers_the_thesis_method_and_never_replaces_its_results(separate, capsys):
    words = ("--first", "red", "--second", "blue", "--method", "thesis")
    assert separate(*words) == 1
    assert "needs a model" in capsys.readouterr().err
    words += ("--model", "pair.npz")
    assert separate(*words) == 0
    low, high = (
        np.abs(np.fft.rfft(soundfile.read(f"out/duet.{b}.wav")[0])) for b in ("first", "second")
    )
    border = int(2700 * len(MIXTURE) / RATE)
    assert low.argmax() < border < high.argmax()
    assert separate("--first", "blue", "--second", "red", *words[4:]) == 1
    assert "exists" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("second", "message"),
    [("red/0.wav", "both birds"), ("green", "no sound file"), ("blue/0.wav", "at least 2 s")],
)
def test_unfit_examples_are_refused_before_anything_is_written(separate, capsys, second, message):
    assert separate("--first", "red", "--second", second) == 1
    assert message in capsys.readouterr().err
    assert not Path("out").exists()
