"""Sound files as labs have them, read as mono float32 at the working rate."""

import errno
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
import soxr

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.sound.decoders import open_sound
from sparsesong.sound.stretch import Stretch, locate, raw_blocks
from sparsesong.sound.survey import SONG_BAND_HZ as SONG_BAND_HZ

RATE = 22050
_WAV_SAMPLES = 10**9  # beyond this a WAV file's 4 GB are near


@dataclass(frozen=True)
class AudioInfo:
    """What a sound file really holds, whatever length its header claims."""

    rate: int
    channels: int
    duration_s: float
    promised_s: float = 0  # see `OpenSound`
    slowed: float = 1


def audio_info(path: str | Path) -> AudioInfo:
    """The sample rate, channel count and true length of a sound file."""
    with open_sound(path) as sound:
        lengths_s = sound.frames / sound.rate, sound.promised / sound.rate
        return AudioInfo(sound.rate, sound.channels, *lengths_s, sound.slowed)


def read_audio(
    path: str | Path,
    start_s: float | None = None,
    end_s: float | None = None,
    channel: int | None = None,
    rate: int = RATE,
) -> np.ndarray:
    """A stretch of one channel as (samples,) float32 at `rate`, with its DC offset removed.

    Channels count from 1. Without `channel`, the one most like song is read: an average
    would comb-filter spaced microphones. Digital silence comes out as zeros, whatever the offset.
    """
    stretch = locate(path, start_s, end_s, channel)
    blocks = list(raw_blocks(stretch, 1 << 20))
    offset = _offset(iter(blocks))
    samples = np.concatenate([_centred(*block, offset) for block in blocks])
    return resample(samples, stretch.rate, rate)


def stream_audio(
    path: str | Path,
    channel: int | None = None,
    rate: int = RATE,
    block_s: float = 10.0,
    start_s: float | None = None,
    end_s: float | None = None,
) -> Iterator[np.ndarray]:
    """The samples of `read_audio` in blocks of `block_s` (the last is shorter), in fixed memory.

    A first pass finds the DC offset, so a bad file raises before the first block.
    """
    stretch = locate(path, start_s, end_s, channel)
    size = max(1, round(block_s * rate))
    pending = np.empty(0, np.float32)
    for block in _resampled(stretch, max(4096, round(block_s * stretch.rate)), rate):
        pending = np.concatenate([pending, block])
        while len(pending) >= size:
            yield pending[:size]
            pending = pending[size:]
    if len(pending):
        yield pending


def resample(samples: np.ndarray, rate: float, target: float = RATE) -> np.ndarray:
    """`samples`, (samples,) or (samples, channels), as float32 at the `target` rate."""
    samples = np.ascontiguousarray(samples, dtype=np.float32)
    if not rate > 0:
        raise InputError(f"The sample rate is {rate}. Give it in Hz, such as 44100.")
    return samples if rate == target else soxr.resample(samples, rate, target)


def write_audio(path: str | Path, samples: np.ndarray, rate: int = RATE) -> None:
    """Write a 16-bit WAV, scaled down only if it would clip."""
    samples = np.asarray(samples, dtype=np.float64)
    if not np.isfinite(samples).all():
        raise ValueError(f"{path}: the samples to write are not all finite")
    peak = max(1.0, samples.max(initial=0.0) * 32768 / 32767, -samples.min(initial=0.0))
    pcm = np.rint(samples * (32768 / peak)).astype(np.int16)
    soundfile.write(wav := io.BytesIO(), pcm, int(rate), subtype="PCM_16", format="WAV")
    with atomic_path(path) as scratch:
        scratch.write_bytes(wav.getbuffer())  # Python says why a write fails; libsndfile does not


@contextmanager
def float_wav(path: Path, rate: int, duration_s: float) -> Iterator[Callable[[np.ndarray], None]]:
    """Yield a function that adds samples to a new mono floating-point WAV, which cannot clip."""
    kind = "RF64" if duration_s * rate > _WAV_SAMPLES else "WAV"
    with path.open("w+b") as file:
        try:
            with soundfile.SoundFile(
                file.fileno(), "w", rate, 1, "FLOAT", format=kind, closefd=False
            ) as sound:
                yield sound.write
        except soundfile.LibsndfileError:
            # It says only "System error". A write of our own meets the same cause, and names it.
            file.seek(0, io.SEEK_END)
            file.write(bytes(1 << 20))
            file.flush()
            raise OSError(errno.EIO, "cannot be written. Is the disk full?", str(path)) from None


def _offset(blocks: Iterator[tuple[np.ndarray, np.ndarray]]) -> np.float32:
    total, count = 0.0, 0
    for samples, silent in blocks:
        live = samples[~silent] if silent.any() else samples
        total += live.sum(dtype=np.float64)
        count += len(live)
    return np.float32(total / max(count, 1))


def _centred(samples: np.ndarray, silent: np.ndarray, offset: np.float32) -> np.ndarray:
    centred = samples - offset
    centred[silent] = 0.0
    return centred


def _resampled(stretch: Stretch, size: int, rate: int) -> Iterator[np.ndarray]:
    offset = _offset(raw_blocks(stretch, size))
    blocks = (_centred(*block, offset) for block in raw_blocks(stretch, size))
    if stretch.rate == rate:
        yield from blocks
        return
    resampler = soxr.ResampleStream(stretch.rate, rate, 1)
    yield from map(resampler.resample_chunk, blocks)
    yield resampler.resample_chunk(np.empty(0, np.float32), last=True)
