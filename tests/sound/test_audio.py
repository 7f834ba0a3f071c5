"""Every kind of sound file gives the clean file's samples, or says what is wrong with it."""

import struct

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.sound.audio import (
    RATE,
    audio_info,
    find_audio,
    read_audio,
    stream_audio,
    write_audio,
)
from sparsesong.sound.spectrogram import Cochlea, spectrogram


def error_db(samples, clean):
    assert samples.dtype == np.float32
    assert samples.shape == clean.shape
    return 10 * np.log10(np.sum((samples - clean) ** 2) / np.sum(clean**2) + 1e-20)


@pytest.mark.parametrize(
    ("name", "subtype", "limit_db"),
    [
        ("a.wav", "PCM_U8", -30),
        ("a.wav", "PCM_16", -75),
        ("a.wav", "PCM_24", -100),
        ("a.wav", "PCM_32", -100),
        ("a.wav", "FLOAT", -100),
        ("a.wav", "DOUBLE", -100),
        ("A.WAV", "PCM_16", -75),
        ("a.flac", "PCM_24", -100),
        ("a.aiff", "PCM_16", -75),
        ("a.ogg", "VORBIS", -20),
        ("Vögel 2024/mâle [n° 1].wav", "PCM_16", -75),
    ],
)
def test_a_format_costs_no_more_than_its_own_precision(wav, stack, name, subtype, limit_db):
    assert error_db(read_audio(wav(name, stack(), subtype=subtype)), stack()) < limit_db


@pytest.mark.parametrize("rate", [16000, 24414, 32000, 44100, 48000, 96000])
def test_any_rate_gives_the_same_waveform_and_spectrogram(wav, stack, rate):
    samples = read_audio(wav("a.wav", stack(rate, 0.5), rate, subtype="FLOAT"))
    clean = stack(seconds=0.5)
    assert error_db(samples, clean) < -60
    assert np.abs(spectrogram(samples, Cochlea()) - spectrogram(clean, Cochlea())).max() < 0.5


def test_cbin_is_read_with_its_rec(tmp_path, stack):
    channels = np.c_[0.01 * stack(32000)[::-1], stack(32000)]
    np.rint(channels * 32768).astype(">i2").tofile(tmp_path / "a.cbin")
    with pytest.raises(InputError, match=r"a\.cbin: needs a\.rec.*Put it beside it"):
        read_audio(tmp_path / "a.cbin")
    (tmp_path / "a.rec").write_bytes(b"File created: today\r\n\r\nChans = 2\r\n")
    with pytest.raises(InputError, match=r"a\.rec: has no line 'ADFREQ"):
        read_audio(tmp_path / "a.cbin")
    (tmp_path / "a.rec").write_bytes(b"ADFREQ = 3.2000000e+004\r\nChans = 2\r\nSamples = 9\r\n")
    assert error_db(read_audio(tmp_path / "a.cbin"), stack()) < -60


def test_the_loudest_channel_is_the_default_but_a_trigger_line_is_not(wav, stack):
    song = stack()
    trigger = 0.9 * (np.arange(len(song)) // 2000 % 2)
    path = wav("a.wav", np.c_[trigger, -0.1 * song, song], subtype="FLOAT")
    assert error_db(read_audio(path), song) < -100
    assert error_db(read_audio(path, channel=2), -0.1 * song) < -100
    with pytest.raises(InputError, match=r"a\.wav: has no channel 4\. Choose 1 to 3"):
        read_audio(path, channel=4)


@pytest.mark.parametrize("claimed", [10**6, 0xFFFFFFFF, 0])
def test_a_header_with_the_wrong_length_is_not_believed(wav, stack, claimed):
    """A recorder that is stopped abruptly leaves a placeholder there."""
    path = wav("a.wav", stack())
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, 4, min(claimed + 36, 0xFFFFFFFF))
    struct.pack_into("<I", data, data.index(b"data") + 4, claimed)
    path.write_bytes(data)
    assert audio_info(path).duration_s == pytest.approx(0.6)
    assert error_db(read_audio(path), stack()) < -75


def test_a_flac_that_was_cut_short_gives_what_is_left(wav, stack):
    path = wav("a.flac", stack(seconds=2))
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    samples = read_audio(path)
    assert 0.7 * RATE < len(samples) < 1.1 * RATE
    assert error_db(samples, stack(seconds=2)[: len(samples)]) < -50


def test_an_offset_is_removed_and_digital_silence_stays_silent(wav, stack):
    gap = np.zeros(5000)
    samples = read_audio(wav("a.wav", np.r_[gap, stack() + 0.2, gap], subtype="FLOAT"))
    assert error_db(samples, np.r_[gap, stack(), gap]) < -80
    assert not samples[:5000].any()
    assert np.isfinite(spectrogram(samples, Cochlea())).all()


def test_a_stretch_is_cut_at_its_limits(wav, stack):
    path = wav("a.wav", stack(), subtype="FLOAT")
    assert error_db(read_audio(path, 0.2, 0.4), stack()[4410:8820]) < -60
    assert len(read_audio(path, 0.2, 0.605)) == 8820  # a limit that was rounded up


@pytest.mark.parametrize("rate", [RATE, 44100])
@pytest.mark.parametrize("block_s", [0.01, 0.37, 5])
def test_streaming_gives_the_samples_of_reading(wav, stack, rate, block_s):
    sound = stack(rate) + 0.1
    sound[4000:4200] = 0  # digital silence across the border of two blocks
    path = wav("a.wav", sound, rate)
    blocks = list(stream_audio(path, block_s=block_s))
    assert {len(block) for block in blocks[:-1]} <= {round(block_s * RATE)}
    np.testing.assert_allclose(np.concatenate(blocks), read_audio(path), atol=1e-5)


def test_strays_in_a_folder_are_passed_over(tmp_path, wav, text_file):
    songs = [wav("birds [1]/a.WAV"), wav("birds [1]/day 2/b.flac")]
    for stray in ("._a.WAV", ".DS_Store", "Thumbs.db", "a.WAV.not.mat", "__MACOSX/a.wav"):
        text_file(b"\0\5\26\7", f"birds [1]/{stray}")
    folder = tmp_path / "birds [1]"
    assert find_audio(folder) == find_audio(folder / "*") == find_audio(folder / "**/*") == songs
    assert find_audio(folder / "*.ogg") == []


def test_a_glob_finds_files_whatever_the_case_of_their_suffix(tmp_path, wav):
    songs = [wav("a.WAV"), wav("b.wav")]
    assert find_audio(tmp_path / "*.wav") == songs


@pytest.mark.parametrize(
    ("content", "complaint"),
    [(b"", "is empty"), (b"RIFF\0\0\0\0WAVEjunk", "corrupt"), (b"<html>404</html>", "corrupt")],
)
def test_a_file_without_sound_is_named_with_a_remedy(text_file, content, complaint):
    with pytest.raises(InputError, match=rf"bad\.wav: .*{complaint}.*Copy it again"):
        read_audio(text_file(content, "bad.wav"))


def test_writing_scales_only_what_would_clip(tmp_path, stack):
    write_audio(tmp_path / "a.wav", stack())
    assert error_db(read_audio(tmp_path / "a.wav"), stack()) < -75
    write_audio(tmp_path / "a.wav", 50 * stack())
    assert error_db(read_audio(tmp_path / "a.wav"), stack() / np.abs(stack()).max()) < -70
