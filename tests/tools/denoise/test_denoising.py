"""Noise suppression, from the statistic that finds the neurons to the command."""

import tracemalloc

import numpy as np
import pytest
import soundfile

from sparsesong import save_model, train
from sparsesong.cli.main import main
from sparsesong.coding.decoding import reconstruct
from sparsesong.measures.mixtures import si_sdr
from sparsesong.sound.spectrogram import Cochlea
from sparsesong.studies.denoising.trial import (
    WhineSettings,
    notch,
    score,
    suppress_whine,
    with_training_songs,
)
from sparsesong.studies.denoising.whine import add_whine
from sparsesong.tools.blocks import Editor, at_model_level, song_gain, unscaled_spectrogram
from sparsesong.tools.denoise.denoising import Denoiser, survey
from toy_birds import HIGH, LOW, RATE, SMALL, song

RNG = np.random.default_rng(0)
CLEAN = [song(partials, RNG) for partials in (LOW, HIGH) * 6]
TRAINING = [add_whine(s, -15, RNG) if i % 3 == 0 else s for i, s in enumerate(CLEAN)]
SONG = song(LOW, RNG)
NOISY = add_whine(SONG, -15, RNG)


@pytest.fixture(scope="module")
def model():
    return train(TRAINING, SMALL)


@pytest.fixture(scope="module")
def denoiser(model):
    found = survey(model, (at_model_level(s, model.cochlea) for s in TRAINING))
    return Denoiser(model, found.noise_neurons().tolist())


@pytest.fixture
def denoise(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save_model("bird.npz", model)
    (tmp_path / "day 1").mkdir()
    soundfile.write("day 1/a.wav", NOISY, RATE, "FLOAT")
    return lambda *words: main(["denoise", *words, "--model", "bird.npz"])


def test_the_neurons_found_listen_to_the_whine_and_follow_its_rhythm(model, denoiser):
    found = survey(model, [at_model_level(NOISY, model.cochlea)])
    peaks_hz = found.band_energy[denoiser.neurons].argmax(axis=1) * model.cochlea.band_hz
    assert len(peaks_hz)
    assert np.all((peaks_hz > 6100) & (peaks_hz < 8200))
    assert found.rhythm_hz[denoiser.neurons[0]] == pytest.approx(60, abs=1)
    assert 0.1 < found.regularity.max() < 1


def test_song_without_noise_has_no_noise_neurons(model):
    assert not len(survey(model, (at_model_level(s, model.cochlea) for s in CLEAN)).noise_neurons())


def test_the_reconstruction_is_that_of_the_other_neurons(model, denoiser):
    db = unscaled_spectrogram(at_model_level(NOISY, model.cochlea), model.cochlea)
    others = ~np.isin(np.arange(SMALL.neurons), denoiser.neurons)
    expected = reconstruct(model, model.filters(db) * others)
    np.testing.assert_allclose(denoiser.spectrogram(db), expected, atol=1e-3)


def test_scores_recover_a_known_attenuation():
    cochlea, whine = Cochlea(), NOISY - SONG
    scores = score(10 * (SONG + whine / 10**0.5), 10 * NOISY, 10 * SONG, cochlea)
    assert scores["removed_db"] == pytest.approx(10, abs=0.3)
    assert scores["si_sdr_db"] == pytest.approx(25, abs=0.1)
    perfect = score(10 * SONG, 10 * NOISY, 10 * SONG, cochlea)
    assert perfect["left_db"] == perfect["damage_db"] == 0
    assert si_sdr(notch(NOISY, RATE), SONG) > 30


def test_the_trial_shows_the_whine_gone_only_if_its_neurons_are_left_out(model, denoiser):
    found = suppress_whine(model, TRAINING, [SONG], WhineSettings(-15), np.random.default_rng(1))
    assert found.value("whine_share") > 0.5
    assert found.value("exclusion_gain_db") > 6
    assert found.value("mask_si_sdr_db") > found.value("noisy_si_sdr_db") + 5
    pair, rng = [(TRAINING[0], CLEAN[0])], np.random.default_rng(1)
    both = with_training_songs(found, model, TRAINING, pair, WhineSettings(-15), rng)
    assert both.training.value("exclusion_gain_db") > 6
    assert both.control["whine_share"].value < both.training.value("whine_share")
    wrong = 1 + min(set(range(SMALL.neurons)) - set(denoiser.neurons))
    settings = WhineSettings(-15, neurons=[wrong])
    named = suppress_whine(model, TRAINING, [SONG], settings, np.random.default_rng(1))
    assert named.arrays["neurons"].tolist() == [wrong - 1]
    assert named.value("exclusion_gain_db") < 3


@pytest.mark.parametrize(("method", "least_db"), [("mask", 80), ("thesis", 25)])
def test_blocks_leave_no_seams(denoiser, method, least_db):
    editor, gain = denoiser.editor(method), song_gain([NOISY], denoiser.model.cochlea)
    parts = list(editor.stream(np.array_split(NOISY, 5), gain))
    assert len(parts) > 2
    assert si_sdr(np.hstack(parts)[0], editor(NOISY)[0]) > least_db


@pytest.mark.parametrize("length", [1, 100, 3328, 7001, 30000])
def test_every_sample_comes_back_in_its_place(model, length):
    parts = Editor(model, lambda s: s[None]).stream(np.array_split(NOISY[:length], 7), 4.0)
    np.testing.assert_array_equal(np.hstack(list(parts))[0], NOISY[:length])


def test_silence_round_a_bout_does_not_change_its_gain():
    bout, cochlea = NOISY[:RATE], Cochlea()
    gain = song_gain([bout, np.zeros(60 * RATE)], cochlea)
    assert gain == pytest.approx(1 / bout.std(), rel=1e-3)
    assert song_gain([bout], Cochlea(gain_db=20)) == pytest.approx(10)


def test_the_command_writes_what_the_workflow_computes(denoise, denoiser):
    names = ",".join(str(neuron + 1) for neuron in denoiser.neurons)
    assert denoise("day 1", "--out", "named", "--neurons", names) == 0
    written, rate = soundfile.read("named/a.denoised.wav")
    assert rate == RATE
    np.testing.assert_allclose(written, denoiser.editor("mask")(NOISY)[0], atol=2e-4)
    assert denoise("day 1", "--out", "found", "--method", "mask") == 0
    assert si_sdr(soundfile.read("found/a.denoised.wav")[0], SONG) > 20


def test_nothing_is_replaced(denoise, tmp_path, capsys):
    precious = tmp_path / "day 1/a.denoised.wav"
    precious.write_bytes(b"a recording")
    assert denoise("day 1/a.wav", "--out", "day 1") == 1
    assert "never replaced" in capsys.readouterr().err
    assert precious.read_bytes() == b"a recording"


def test_odd_files_get_their_own_names_and_a_bad_one_stops_no_other(denoise, tmp_path, capsys):
    soundfile.write("day 1/a.flac", np.c_[0 * NOISY, NOISY], 44100)
    soundfile.write("day 1/click.wav", NOISY[:20], RATE)
    soundfile.write("day 1/silent.wav", 0 * NOISY, RATE)
    (tmp_path / "day 1/broken.wav").write_bytes(b"RIFF")
    (tmp_path / "sheet.csv").write_text("file,role,start_s,end_s\nday 1/a.wav,con,0.5,1\n")
    assert denoise("day 1", "sheet.csv", "--out", "out") == 1
    assert "broken.wav" in capsys.readouterr().err
    frames = {p.name.split(".den")[0]: soundfile.info(p).frames for p in tmp_path.glob("out/*.wav")}
    whole = len(NOISY)
    expected = {
        "a": whole / 2,
        "a_2": whole,
        "a_from0.500s": RATE / 2,
        "click": 20,
        "silent": whole,
    }
    assert frames == pytest.approx(expected, abs=1)


def test_the_list_names_neurons_as_the_flag_takes_them(denoise, denoiser, capsys):
    assert denoise("day 1", "--list") == 0
    rows = [line.split(",") for line in capsys.readouterr().out.splitlines()[1:]]
    assert len(rows) == SMALL.neurons
    assert rows[0][1] == "yes"
    assert int(rows[0][0]) - 1 in denoiser.neurons
    assert denoise("day 1", "--out", "out", "--neurons", "0") == 1
    assert "Choose from 1 to 32" in capsys.readouterr().err


def test_recordings_without_noise_are_not_rewritten(denoise, tmp_path, capsys):
    soundfile.write("clean.wav", np.concatenate(CLEAN), RATE)
    assert denoise("clean.wav", "--out", "out", "--method", "mask") == 1
    assert "--neurons" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_longer_file_needs_no_more_memory(denoise):
    peaks = []
    for repeats in (36, 72):
        soundfile.write(f"{repeats}.wav", np.tile(NOISY, repeats), RATE)
        tracemalloc.start()
        assert denoise(f"{repeats}.wav", "--out", "out", "--neurons", "1") == 0
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]
