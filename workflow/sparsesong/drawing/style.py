"""The look that all figures share, and the saving of one."""

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from string import ascii_uppercase
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import offset_copy
from numpy.typing import NDArray

from sparsesong.drawing.contents import contents
from sparsesong.drawing.lettering import keep_literal
from sparsesong.files.atomic import atomic_path
from sparsesong.files.listings import write_listing
from sparsesong.measures.results import Result

# Okabe and Ito's colours, which stay apart for colour-blind readers.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333")
# Blue, green and black, as in the thesis's Fig. 5.7. They differ in lightness as well as in hue.
COLOURS = {"BOS": "#1F63C6", "CON": "#4DB870", "REV": "#1A1A1A"}
CONTRASTS = {"BOS-REV": COLOURS["REV"], "BOS-CON": COLOURS["CON"]}
PROTOCOLS = ("Training songs, as in the thesis", "New songs")
DIVERGING = "RdBu_r"
_STAMP_INCHES = 0.17


@dataclass(frozen=True)
class Style:
    """The keys of `figures` in the config."""

    dpi: int = 200
    width_mm: float = 180
    font_pt: float = 7.5


class Protocols(NamedTuple):
    """A result on the songs that the thesis measures, and on new songs."""

    thesis: Result
    new: Result

    @classmethod
    def of(cls, result: Result) -> "Protocols":
        return cls(result.training or result, result)


def render(
    draw: Callable[[Figure, Result], object],
    result: Result,
    data: str,
    style: Style,
    paths: Iterable[str | Path],
    description: str = "",
    drawn: Path | None = None,
) -> None:
    """Draw a result, label it with the data that it shows, and save it to each path.

    `description` goes into the file's metadata: a PDF's Subject, and a PNG's Description.
    `drawn` gets a listing of the figure's data, colours and labels, which `verify` compares.
    """
    sheet = Path(__file__).with_name("sparsesong.mplstyle")
    with matplotlib.style.context(["default", sheet, {"font.size": style.font_pt}]):
        width = style.width_mm / 25.4
        figure = Figure((width, 0.6 * width), style.dpi, layout="constrained")
        if result.available:
            draw(figure, result)
        else:
            shape(figure, 0.15)
            reason = textwrap.fill(f"Not available. {result.untestable}", 110)
            figure.text(0.5, 0.6, reason, ha="center", va="center")
        margin = _STAMP_INCHES / figure.get_figheight()
        if isinstance(engine := figure.get_layout_engine(), ConstrainedLayoutEngine):
            engine.set(rect=(0, margin, 1, 1 - margin))
        stamp = " · ".join(filter(None, [data, result.note]))
        figure.text(0.995, 0.2 * margin, stamp, ha="right", size="small", color="0.35")
        keep_literal(figure)
        if drawn:
            write_listing(drawn, contents(figure))
        if engine:
            engine.execute(figure)
        figure.set_layout_engine(None)  # or each format would be drawn twice
        for path in paths:
            metadata: dict[str, Any] = {"Description": description}
            if str(path).endswith(".pdf"):  # without a date, the same figure has the same bytes
                metadata = {"Subject": description, "CreationDate": None}
            elif str(path).endswith(".svg"):
                metadata["Date"] = None
            with atomic_path(path) as scratch:
                figure.savefig(scratch, dpi=style.dpi, metadata=metadata)


def protocols(result: Result) -> list[tuple[str, Result]]:
    """The title and the result of each protocol, the thesis's first."""
    return list(zip(PROTOCOLS, Protocols.of(result), strict=True))


def shape(figure: Figure, aspect: float) -> None:
    """Set the height as a fraction of the width."""
    figure.set_figheight(aspect * figure.get_figwidth())


def readable(name: object) -> str:
    """A name from the data, such as a cell's, as a label."""
    return str(name).replace("_", " ")


def letter(ax: Axes, text: str) -> None:
    """Put a panel's letter above its top left corner."""
    place = offset_copy(ax.transAxes, ax.get_figure(root=True), x=-10, y=5, units="points")
    ax.text(0, 1, text, transform=place, ha="right", va="bottom", weight="bold", size="large")


def letters(axes: Iterable[Axes]) -> None:
    """Letter panels from A on."""
    for ax, text in zip(axes, ascii_uppercase, strict=False):
        letter(ax, text)


def _extent(bands: int, frames: int, frame_ms: float, band_hz: float) -> list[float]:
    return [0, frames * frame_ms, -0.5 * band_hz / 1000, (bands - 0.5) * band_hz / 1000]


def show_spectrogram(
    ax: Axes, db: NDArray, frame_ms: float, band_hz: float, **options: Any
) -> AxesImage:
    """A spectrogram (frames, bands) over ms and kHz, showing the top 55 dB unless told."""
    frames, bands = db.shape
    top = options.get("vmax", float(np.percentile(db, 99.9)))
    extent = _extent(bands, frames, float(frame_ms), float(band_hz))
    ax.set(xlabel="Time (ms)", ylabel="Frequency (kHz)")
    return ax.imshow(db.T, **{"vmin": top - 55, "vmax": top, "extent": extent} | options)


def show_strf(
    ax: Axes, strf: NDArray, frame_ms: float, band_hz: float, **options: Any
) -> AxesImage:
    """An STRF (bands, lags), oldest frame first, over the time before the response and kHz."""
    limit = options.get("vmax", float(np.abs(strf).max()) or 1.0)
    start, end, low, high = _extent(strf.shape[0], strf.shape[1], float(frame_ms), float(band_hz))
    scale = {"vmin": -limit, "vmax": limit, "extent": [-end, start, low, high], "cmap": DIVERGING}
    ax.set(xlabel="Time (ms)", ylabel="Frequency (kHz)")
    return ax.imshow(strf, **scale | options)


def show_mosaic(ax: Axes, strfs: NDArray, columns: int) -> AxesImage:
    """STRFs (count, bands, lags) as tiles in reading order, each scaled to its own peak.

    A tile is one unit wide and high.
    """
    count, bands, lags = strfs.shape
    rows = -(-count // columns)
    peaks = np.abs(strfs).max(axis=(1, 2), keepdims=True)
    tiles = np.full((rows * columns, bands, lags), np.nan, np.float32)
    tiles[:count] = strfs / np.where(peaks > 0, peaks, 1)
    image = tiles.reshape(rows, columns, bands, lags)[::-1].transpose(0, 2, 1, 3)
    lines: dict[str, Any] = {"color": "0.25", "linewidth": 0.4, "clip_on": False}
    ax.hlines(range(rows + 1), 0, columns, **lines)
    ax.vlines(range(columns + 1), 0, rows, **lines)
    ax.set(xticks=[], yticks=[], frame_on=False)
    flat = image.reshape(rows * bands, columns * lags)
    return ax.imshow(flat, cmap=DIVERGING, vmin=-1, vmax=1, extent=(0, columns, 0, rows))


def colour_bar(image: ScalarMappable, ax: Any, label: str, **options: Any) -> Colorbar:
    """A slim colour bar beside one Axes or several."""
    figure = np.ravel(np.asarray(ax, dtype=object))[0].figure
    bar = figure.colorbar(image, ax=ax, label=label, **{"aspect": 25, "pad": 0.015} | options)
    bar.outline.set_linewidth(0.4)
    return bar
