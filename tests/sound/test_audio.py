"""Every kind of sound file gives the clean file's samples, or says what is wrong with it."""

import struct

import numpy as np
import pytest
import soundfile

from annotation_forms import damaged
from sparsesong.errors import InputError
from sparsesong.sound.audio import (
    RATE,
    audio_info,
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


def syllables(seconds=1):
    """Four notes a second on 3 kHz, over faint noise."""
    time_s = np.arange(seconds * RATE) / RATE
    noise = np.random.default_rng(0).normal(0, 1e-4, len(time_s))
    return noise + 0.01 * np.sin(2 * np.pi * 3000 * time_s) * (time_s % 0.25 > 0.15)


TIME_S, NOISE = np.arange(RATE) / RATE, np.random.default_rng(1).normal(size=RATE)
NEIGHBOURS = {
    "field potential": 0.9 * np.sin(2 * np.pi * 7 * TIME_S) + 1e-4 * NOISE,
    "noiseless hum": 0.9 * np.sin(2 * np.pi * 60 * TIME_S),
    "trigger": 0.9 * (TIME_S % 0.2 < 0.1),
    "noisy pulses": 0.9 * (TIME_S % 0.1 < 0.005) + 1e-3 * NOISE,
    "spikes": 0.05 * NOISE - 0.7 * (np.arange(RATE) % 700 < 8),
    "open input": 0.2 * NOISE,
    "pilot tone": 0.5 * np.sin(2 * np.pi * 2000 * TIME_S),
    "dead": 0 * TIME_S,
    "distant microphone": 0.3 * syllables(),
}


@pytest.mark.parametrize("kind", NEIGHBOURS)
@pytest.mark.parametrize("order", [1, -1])
def test_the_microphone_is_read_whatever_is_recorded_beside_it(wav, kind, order):
    path = wav("a.wav", np.c_[NEIGHBOURS[kind], syllables()][:, ::order], subtype="FLOAT")
    assert error_db(read_audio(path), syllables()) < -40


def test_a_channel_can_be_chosen(wav, stack):
    path = wav("a.wav", np.c_[stack(), -0.1 * stack()], subtype="FLOAT")
    assert error_db(read_audio(path, channel=2), -0.1 * stack()) < -100
    with pytest.raises(InputError, match=r"a\.wav: has no channel 4\. Choose 1 to 2"):
        read_audio(path, channel=4)


@pytest.mark.parametrize("kept", [0, 0.25, 3])
@pytest.mark.parametrize("kind", ["WAV", "WAVEX", "RF64", "W64", "AIFF", "CAF", "AU"])
def test_a_header_with_the_wrong_length_is_not_believed(wav, stack, kind, kept):
    """The header is that of a file of another length, as a recorder that is stopped leaves it."""
    path = wav("a.wav", stack(), format=kind, subtype="PCM_16")
    other = np.zeros(round(kept * len(stack())))
    header = wav("b.wav", other, format=kind, subtype="PCM_16").read_bytes()
    size = len(header) - 2 * len(other)
    path.write_bytes(header[:size] + path.read_bytes()[size:])
    assert audio_info(path).duration_s == pytest.approx(0.6)
    assert error_db(read_audio(path), stack()) < -70


@pytest.mark.parametrize("claimed", [None, 0, 100, 0xFFFFFFFF])
def test_metadata_after_the_samples_is_not_sound(wav, stack, claimed):
    path = wav("a.wav", stack())
    data = bytearray(path.read_bytes() + b"LIST\4\0\0\0INFO" + b"guan\6\0\0\0GUANO|")
    if claimed is not None:
        struct.pack_into("<I", data, 40, claimed)
    path.write_bytes(data)
    assert error_db(read_audio(path), stack()) < -75


def test_a_wav_that_ran_past_4_gb_is_read_to_its_end(wav, stack):
    path = wav("a.wav", stack())
    samples = path.read_bytes()[44:]
    with path.open("r+b") as file:  # the gap takes no room on the disk
        file.seek(44 + 2**32)
        file.write(samples)
    assert error_db(read_audio(path, 2**31 / RATE), stack()) < -75
    path.unlink()


@pytest.mark.parametrize("subtype", ["GSM610", "G721_32", "IMA_ADPCM", "MS_ADPCM", "ULAW"])
def test_a_compressed_wav_is_read_from_any_point(wav, stack, subtype):
    path = wav("a.wav", stack(), subtype=subtype)
    decoded = soundfile.read(path, frames=len(stack()))[0][4410:8820]
    assert error_db(read_audio(path, 0.2, 0.4), decoded - decoded.mean()) < -60


@pytest.mark.parametrize("copies", [1, 2])
def test_an_mp3_is_read_whole_without_a_true_count_of_its_frames(wav, stack, copies):
    path = wav(
        "a.mp3",
        np.r_[0.2 * NOISE, np.zeros(2 * RATE), stack()],
        bitrate_mode="VARIABLE",
        compression_level=0.0,
    )
    data = path.read_bytes()
    path.write_bytes(2 * data if copies == 2 else data[data.index(data[:2], 100) :])
    whole = read_audio(path)
    assert len(whole) / RATE == pytest.approx(3.6 * copies, abs=0.15 * copies)
    assert error_db(read_audio(path, 3.2, 3.4), whole[round(3.2 * RATE) : round(3.4 * RATE)]) < -40


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("a.m4a", b"\0\0\0\x1cftypM4A " + bytes(99), "M4A"),
        ("a.wav", b"\x30\x26\xb2\x75" + bytes(99), "WMA"),
        ("a.w4v", b"no known header", "W4V"),
    ],
)
def test_a_format_that_is_not_read_is_named(text_file, name, content, kind):
    with pytest.raises(InputError, match=f"{kind}.*a format that is not read. Convert it"):
        read_audio(text_file(content, name))


def test_what_would_be_read_in_part_or_without_bound_is_refused(wav, text_file):
    joined = text_file(wav("a.ogg").read_bytes() + wav("b.ogg").read_bytes(), "c.ogg")
    with pytest.raises(InputError, match="several Ogg streams"):
        read_audio(joined)
    with pytest.raises(InputError, match=r"at 1 Hz\. The limits are"):
        read_audio(wav("slow.wav", NOISE, 1))


@pytest.mark.parametrize("kind", ["WAV", "RF64", "W64", "AIFF", "CAF", "AU", "FLAC", "OGG", "MP3"])
def test_a_damaged_file_is_read_or_refused_in_words(wav, kind):
    rng = np.random.default_rng(0)
    data = wav("a.wav", 0.1 * NOISE[:2000], format=kind).read_bytes()
    refused = 0
    for k in range(20):
        (path := wav(f"{k}.wav", NOISE[:1])).write_bytes(damaged(data[:100], rng) + data[100:])
        try:
            assert np.isfinite(read_audio(path)).all()
        except InputError as error:
            assert path.name in str(error)
            refused += 1
    assert refused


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


@pytest.mark.parametrize(
    ("content", "complaint"),
    [(b"", "is empty"), (b"RIFF\0\0\0\0WAVEjunk", "corrupt"), (b"404: Not Found", "corrupt")],
)
def test_a_file_without_sound_is_named_with_a_remedy(text_file, content, complaint):
    with pytest.raises(InputError, match=rf"bad\.wav: .*{complaint}.*Copy it again"):
        read_audio(text_file(content, "bad.wav"))


def test_writing_scales_only_what_would_clip(tmp_path, stack):
    write_audio(tmp_path / "a.wav", stack())
    assert error_db(read_audio(tmp_path / "a.wav"), stack()) < -75
    write_audio(tmp_path / "a.wav", 50 * stack())
    assert error_db(read_audio(tmp_path / "a.wav"), stack() / np.abs(stack()).max()) < -70
