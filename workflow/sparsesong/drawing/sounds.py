"""The picture of what a tool did to a file. Import it only when asked for: matplotlib is slow."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import NDArray

from sparsesong.drawing.style import PALETTE, Style, colour_bar, render, shape, show_spectrogram
from sparsesong.measures.results import Result
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE, stream_audio
from sparsesong.sound.spectrogram import Cochlea, spectrogram

_COLUMNS = 2000
_RANGE_DB = 70


def picture(
    path: Path,
    sounds: Mapping[str, Recording],
    spans: Sequence[tuple[float, float]] = (),
    most_s: int = 6,
    rate: int = RATE,
) -> None:
    """Save the titled `sounds` as stacked spectrograms, on one scale of time and of power.

    Only the loudest `most_s` of the first are shown, or those that start just before the first of
    the `spans`, which are shaded. Times count from the start of each recording's stretch.
    """
    first = next(iter(sounds.values()))
    blocks = stream_audio(first.file, first.channel, rate, 1, first.start_s, first.end_s)
    energies, lengths = np.array([(block @ block, len(block)) for block in blocks], float).T
    total_s = lengths.sum() / rate
    wanted_s = min(spans)[0] - 1 if len(spans) else _loudest(energies, most_s)
    start_s = max(min(wanted_s, total_s - most_s), 0)
    end_s = min(start_s + most_s, total_s)
    images = [_image(sound, start_s, end_s, rate) for sound in sounds.values()]

    def draw(figure: Figure, _: Result) -> None:
        shape(figure, 0.08 + 0.2 * len(sounds))
        axes = figure.subplots(len(sounds), sharex=True, squeeze=False)[:, 0]
        top = float(np.percentile(images[0], 99.9))
        scale = {"vmin": top - _RANGE_DB, "vmax": top, "extent": (start_s, end_s, 0, rate / 2000)}
        for ax, title, db in zip(axes, sounds, images, strict=True):
            image = show_spectrogram(ax, db, 1, 1, **scale)
            ax.set_title(title)
            for span in spans:
                if span[0] < end_s:
                    ax.axvspan(*span, color=PALETTE[5], alpha=0.2, lw=0)
                    ax.axvspan(*span, ymin=0.95, color=PALETTE[5], lw=0)
            ax.set(xlabel="", xlim=(start_s, end_s))
        axes[-1].set_xlabel("Time (s)")
        colour_bar(image, axes, "Power (dB)")

    stamp = f"{end_s - start_s:.1f} s of {total_s:.1f} s"
    render(draw, Result(pd.DataFrame()), stamp, Style(), [path])


def _loudest(energies: NDArray, count: int) -> int:
    """Where the run of `count` values with the largest sum starts."""
    return int(np.convolve(energies, np.ones(min(count, len(energies))), "valid").argmax())


def _image(sound: Recording, start_s: float, end_s: float, rate: int) -> NDArray:
    offset_s = sound.start_s or 0
    limits = offset_s + start_s, offset_s + end_s
    samples = np.hstack(list(stream_audio(sound.file, sound.channel, rate, 10, *limits)))
    hop = max(len(samples) // _COLUMNS, 1)
    cochlea = Cochlea(rate, window=512, hop=hop, floor_db=140, gain_db=0)
    return spectrogram(np.pad(samples, cochlea.window // 2), cochlea)
