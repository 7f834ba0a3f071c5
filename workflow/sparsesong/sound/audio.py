"""Sound files as labs have them, read as mono float32 at the working rate."""

import glob
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
import soundfile
import soxr

from sparsesong.atomic import atomic_path
from sparsesong.errors import InputError
from sparsesong.sound.decoders import SUFFIXES, open_sound

RATE = 22050

# Bout limits are rounded and padded, so an end this far past the file's is taken as its end.
_END_SLACK_S = 0.01
# This many equal samples in a row are digital silence; no microphone's noise stays so still.
_SILENT_RUN = 128
_PROBES = 120


@dataclass(frozen=True)
class AudioInfo:
    """What a sound file really holds, whatever length its header claims."""

    rate: int
    channels: int
    duration_s: float


def audio_info(path: str | Path) -> AudioInfo:
    """The sample rate, channel count and true length of a sound file."""
    with open_sound(path) as sound:
        return AudioInfo(sound.rate, sound.channels, sound.frames / sound.rate)


def read_audio(
    path: str | Path,
    start_s: float | None = None,
    end_s: float | None = None,
    channel: int | None = None,
    rate: int = RATE,
) -> np.ndarray:
    """A stretch of one channel as (samples,) float32 at `rate`, with its DC offset removed.

    Channels count from 1. Without `channel`, the file's loudest is read: an average would
    comb-filter spaced microphones. Digital silence comes out as zeros, whatever the offset.
    """
    stretch = _locate(path, start_s, end_s, channel)
    blocks = list(_blocks(stretch, 1 << 20))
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
    stretch = _locate(path, start_s, end_s, channel)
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
    with atomic_path(path) as scratch:
        soundfile.write(os.fsencode(scratch), pcm, int(rate), subtype="PCM_16", format="WAV")


def find_audio(path: str | Path) -> list[Path]:
    """The file itself, or the sound files under a folder or matching a glob, sorted.

    Hidden files and folders (`._name.wav`, `__MACOSX`) and other kinds of file are skipped.
    The list is empty where nothing matches.
    """
    path = Path(path)
    if path.is_file():
        return [path]
    if path.is_dir():
        return sorted(_under(path))
    # Only what does not exist as spelt is a pattern: a folder may well be called `birds [2024]`.
    base = next((parent for parent in path.parents if parent.is_dir()), Path())
    found: set[Path] = set()
    for name in glob.iglob(str(path.relative_to(base)), root_dir=base, recursive=True):  # noqa: PTH207
        if any(map(_is_stray, Path(name).parts)):
            continue
        if (base / name).is_dir():
            found.update(_under(base / name))
        elif _is_sound(name):
            found.add(base / name)
    return sorted(found)


def channel_levels(path: str | Path) -> tuple[float, ...]:
    """Each channel's RMS level; in a file of over two minutes, that of 120 spread-out seconds."""
    with open_sound(path):  # words the error if the file is missing
        status = Path(path).stat()
    return _channel_levels(Path(path).absolute(), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=256)
def _channel_levels(path: Path, *_version: int) -> tuple[float, ...]:
    with open_sound(path) as sound:
        step = max(sound.rate, sound.frames // _PROBES)
        energy, count = np.zeros(sound.channels), 0
        for start in range(0, sound.frames, step):
            block = sound.read(start, min(sound.rate, sound.frames - start))
            count += len(block)
            for index, samples in enumerate(block.T):
                # Leaving out level stretches also keeps a trigger channel from being the loudest.
                live = samples[~_silence(samples) & np.isfinite(samples)]
                energy[index] += len(live) * live.var(dtype=np.float64) if len(live) else 0.0
    return tuple(np.sqrt(energy / max(count, 1)).tolist())


def _is_stray(name: str) -> bool:
    return name.startswith((".", "~$")) or name in ("__MACOSX", "$RECYCLE.BIN", "@eaDir")


def _is_sound(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def _under(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _is_stray(name)]
        yield from (Path(parent, n) for n in names if _is_sound(n) and not _is_stray(n))


@dataclass(frozen=True)
class _Stretch:
    path: Path
    rate: int
    column: int
    start: int
    stop: int


def _locate(
    path: str | Path, start_s: float | None, end_s: float | None, channel: int | None
) -> _Stretch:
    with open_sound(path) as sound:
        rate, channels, frames = sound.rate, sound.channels, sound.frames
    if channel is None:
        channel = 1 if channels == 1 else 1 + int(np.argmax(channel_levels(path)))
    if not 1 <= channel <= channels:
        choice = "1" if channels == 1 else f"1 to {channels}"
        raise InputError(f"{path}: has no channel {channel}. Choose {choice}, or leave it empty.")
    duration_s = frames / rate
    first, last = start_s or 0.0, duration_s if end_s is None else end_s
    if first >= duration_s or last > duration_s + _END_SLACK_S:
        raise InputError(
            f"{path}: the stretch reaches {max(first, last):g} s, past the end of the file at "
            f"{duration_s:.3f} s. Correct start_s and end_s, which are in seconds."
        )
    start, stop = round(first * rate), min(frames, round(last * rate))
    if not 0 <= start < stop:
        raise InputError(
            f"{path}: the stretch {first:g} to {last:g} s is not within the file. "
            "Make start_s at least 0 and less than end_s."
        )
    return _Stretch(Path(path), rate, channel - 1, start, stop)


def _blocks(stretch: _Stretch, size: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Consecutive (samples, mask of digital silence) at the file's own rate."""
    held = np.empty(0, np.float32)
    done = 0  # leading samples of `held` that were yielded already, and are kept as context
    with open_sound(stretch.path) as sound:
        for start in range(stretch.start, stretch.stop, size):
            fresh = sound.read(start, min(size, stretch.stop - start))[:, stretch.column]
            if not (finite := np.isfinite(fresh)).all():
                raise InputError(
                    f"{stretch.path}: has NaN or infinite samples, first at "
                    f"{(start + finite.argmin()) / stretch.rate:.3f} s. Export it again, "
                    "or use a stretch without them."
                )
            held = np.concatenate([held, fresh])
            stop = len(held) if start + size >= stretch.stop else len(held) - _SILENT_RUN
            yield held[done:stop], _silence(held)[done:stop]
            held, done = held[-2 * _SILENT_RUN :], _SILENT_RUN


def _silence(samples: np.ndarray) -> np.ndarray:
    mask = np.zeros(len(samples), bool)
    edges = np.flatnonzero(np.diff(samples[1:] == samples[:-1], prepend=False, append=False))
    runs = edges.reshape(-1, 2)
    for first, last in runs[runs[:, 1] - runs[:, 0] >= _SILENT_RUN - 1]:
        mask[first : last + 1] = True
    return mask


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


def _resampled(stretch: _Stretch, size: int, rate: int) -> Iterator[np.ndarray]:
    offset = _offset(_blocks(stretch, size))
    blocks = (_centred(*block, offset) for block in _blocks(stretch, size))
    if stretch.rate == rate:
        yield from blocks
        return
    resampler = soxr.ResampleStream(stretch.rate, rate, 1)
    yield from map(resampler.resample_chunk, blocks)
    yield resampler.resample_chunk(np.empty(0, np.float32), last=True)
