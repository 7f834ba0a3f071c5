"""Sound that is not what it seems is named: cut short, slowed down, triggered, or a pointer."""

import os
import re
import struct

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.recordings.check import check_sheet
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.warnings import warnings_about
from sparsesong.sound.audio import RATE, audio_info, read_audio

NOISE = np.random.default_rng(0).normal(0, 0.1, 3 * RATE)
LFS = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 88310\n"


def said(path):
    return " ".join(warnings_about([Recording(path, "bos")]))


def with_chunk(path, name, content):
    data = path.read_bytes() + name + struct.pack("<I", len(content)) + content
    path.write_bytes(b"RIFF" + struct.pack("<I", len(data) - 8) + data[8:])
    return path


@pytest.mark.parametrize("kind", ["wav", "rf64", "w64", "aiff", "caf", "au", "flac", "mp3", "ogg"])
def test_a_file_that_is_cut_short_is_read_and_named_with_both_lengths(wav, kind):
    path = wav(f"a.{kind}", NOISE)
    assert said(path) == ""
    os.truncate(path, path.stat().st_size * 2 // 3)
    held_s = len(read_audio(path)) / RATE
    assert 1 < held_s < 2.1
    whole = "and lacks the end" if kind == "ogg" else "of the 3.000 s"
    assert f"a.{kind}: is cut short. It holds {held_s:.3f} s {whole}" in said(path)


@pytest.mark.parametrize("stated", [0, 0x7FFFF000, 0xFFFFFFFF])
def test_a_header_that_states_no_length_is_no_sign_of_a_cut(wav, stated):
    data = (path := wav("a.wav")).read_bytes()
    path.write_bytes(data[:40] + struct.pack("<I", stated) + data[44:])
    assert said(path) == ""


def test_a_cbin_is_held_to_its_rec_and_may_be_a_pointer(tmp_path):
    (tmp_path / "a.rec").write_text("ADFREQ = 32000\nChans = 1\nSamples = 64000\n")
    (path := tmp_path / "a.cbin").write_bytes(bytes(64000))
    assert "1.000 s of the 2.000 s" in said(path)
    path.write_bytes(LFS)
    with pytest.raises(InputError, match="git lfs pull"):
        audio_info(path)


@pytest.mark.parametrize("role", ["bos", "juvenile"])
def test_the_check_of_a_sheet_names_a_cut_file(wav, tmp_path, role):
    os.truncate(wav("a.wav", NOISE), 44 + 2 * RATE)
    (tmp_path / "sheet.csv").write_text(f"file,role\na.wav,{role}\n")
    assert "1.000 s of the 3.000 s" in " ".join(check_sheet(tmp_path / "sheet.csv").warnings)


@pytest.mark.parametrize(
    ("chunk", "content", "factor"),
    [
        (b"guan", b"GUANO|Version: 1.0\nSamplerate: 220500\nTE: 10\nLength: 0.1", 10),
        (b"guan", b"GUANO|Version:1.0\nTE:8\n", 8),
        (b"guan", b"GUANO|Version:1.0\nSamplerate:220500\nLength:0.1\n", 10),
        (b"wamd", struct.pack("<HIHHIH", 0, 2, 1, 15, 2, 10), 10),
        (b"guan", b"GUANO|Version:1.0\nSamplerate:22050\nTE:10\nLength:1.0\n", 1),  # mended
        (b"guan", b"GUANO|Version:1.0\nSamplerate:48000\nTE:1\nLength:1.0\n", 1),  # resampled
    ],
)
def test_slowed_sound_is_read_at_its_true_rate_and_named(wav, chunk, content, factor):
    path = with_chunk(wav("a.wav"), chunk, content)
    assert len(read_audio(path)) == pytest.approx(RATE / factor, abs=1)
    assert re.findall(r"slowed down (\d+) times", said(path)) == [str(factor)] * (factor > 1)


def test_a_triggered_recording_is_refused_until_it_is_expanded(wav):
    pcm = (1000 * NOISE).astype(np.int16)
    block = slice(2560 - 22, 2816 - 22)  # the header is as long as 22 samples
    pcm[block] = 0
    assert audio_info(wav("20240301_060000T.WAV", pcm)).duration_s == 3
    pcm[block][:32] = np.where(np.arange(32) == 8, 1, -1)
    with pytest.raises(InputError, match=r"triggered AudioMoth .* Expand it"):
        audio_info(wav("20240301_070000T.WAV", pcm))


@pytest.mark.parametrize("name", ["a.wav", "a.mp3"])
@pytest.mark.parametrize(
    ("content", "words"),
    [
        (LFS, "Git LFS pointer.*git lfs pull"),
        (b"/annex/objects/MD5E-s88310--00.wav\n", "git annex get"),
        (b"../.git/annex/objects/Xx/Yy/MD5E-s88310--00.wav", "git annex get"),
        (b"outs:\n- md5: 00\n  path: a.wav\n", "dvc pull"),
        (b"\n<!DOCTYPE html>\n<title>Sign in</title>", "web page"),
        (b'{"message": "Not Found"}', "server's reply"),
        (b"bplist00\xd3\x01\x02", "iCloud"),
        (b"book\0\0\0\0mark\0\0", "alias"),
        (b"PK\x03\x04\x14\0", "archive"),
        (bytes(5000), "is blank"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_stands_in_for_sound_is_named(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        audio_info(tmp_path / name)


def test_sound_that_has_not_been_fetched_is_named(tmp_path):
    (tmp_path / "a.wav").symlink_to(".git/annex/objects/Xx/Yy/MD5E-s1--00.wav")
    (tmp_path / ".b.wav.icloud").touch()
    (tmp_path / "c.wav.dvc").touch()
    for name, words in {"a": "git annex get", "b": "in iCloud", "c": "dvc pull"}.items():
        with pytest.raises(InputError, match=words):
            audio_info(tmp_path / f"{name}.wav")
