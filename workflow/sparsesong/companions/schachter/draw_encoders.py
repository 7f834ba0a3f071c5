"""Responses to syllables, and their tuning to acoustic features (Schachter 2016, chapter 1)."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.companions.schachter.draw_lfp import by_region
from sparsesong.drawing.scores import box
from sparsesong.drawing.style import (
    DIVERGING,
    PALETTE,
    colour_bar,
    letter,
    letters,
    shape,
    show_spectrogram,
)
from sparsesong.measures.results import Result

SPIKES, LFP, SYNCHRONY = PALETTE[1], PALETTE[0], PALETTE[4]
BAND_COLOURS = (PALETTE[6], PALETTE[3], PALETTE[2])
R2 = "R² on held-out birds"
# A feature's axis label, and the factor that takes its values there.
_AXES = {
    "max_a": ("Max A (% of full scale)", 100),
    "mean_s": ("Mean S (kHz)", 1e-3),
    "saliency": ("Saliency", 1),
    "skew_t": ("Skew T", 1),
}


def preprocessing(figure: Figure, result: Result) -> None:
    """Fig. 1.4."""
    shape(figure, 0.72)
    arrays = result.arrays
    (sound, features), (traces, spectra) = figure.subplots(
        2, 2, width_ratios=(1.35, 1), height_ratios=(1, 2)
    )
    image = show_spectrogram(sound, arrays["db"], arrays["frame_ms"], arrays["band_hz"])
    colour_bar(image, sound, "Power (dB)", aspect=12)
    features.bar(arrays["labels"], np.nan_to_num(arrays["features_z"]), color="0.35")
    for place in np.flatnonzero(np.isnan(arrays["features_z"])):
        features.plot(place, 0, "x", color="0.35", markersize=3)
    features.axhline(0, color="black", linewidth=0.6)
    features.tick_params("x", rotation=90)
    features.set(ylabel="Feature (z-score)", xlim=(-0.7, len(arrays["labels"]) - 0.3))

    lfp, rows = arrays["lfp"], np.arange(len(arrays["regions"]))
    spacing = np.ceil(5 * lfp.std())
    times_ms = 1000 * np.arange(len(lfp)) / arrays["lfp_rate"]
    traces.plot(times_ms, rows - lfp / spacing, color="0.15", linewidth=0.4)
    traces.set(xlabel="Time (ms)", xlim=sound.get_xlim())
    traces.set_ylabel(f"LFP, caudal to rostral ({spacing:g} SD apart)")
    for edge in arrays["span_ms"]:
        sound.axvline(edge, color="white", linestyle="--", linewidth=0.8)
        traces.axvline(edge, color=SPIKES, linestyle="--", linewidth=0.8)
    limit = np.abs(arrays["spectra"]).max()
    mesh = spectra.pcolormesh(
        arrays["frequencies_hz"], rows, arrays["spectra"], cmap=DIVERGING, vmin=-limit, vmax=limit
    )
    colour_bar(mesh, spectra, "Log power (z-score)")
    spectra.set_xlabel("Frequency (Hz)")
    for ax in (traces, spectra):
        ax.set_yticks(rows, arrays["regions"])
        ax.set_ylim(len(rows), -1)
    letters((sound, features, traces, spectra))


def tuning(figure: Figure, result: Result) -> None:
    """Fig. 1.5."""
    shape(figure, 1.08)
    arrays, table = result.arrays, result.table
    top, bottom = figure.subfigures(2, 1, height_ratios=(1.9, 1), squeeze=False).flat
    grid = top.subplots(4, 4, sharex="row", sharey="row")
    colours = (SPIKES, LFP, LFP, LFP)
    for row, feature, panels in zip(grid, arrays["shown"], arrays["curves"], strict=True):
        label, factor = _AXES[feature]
        for ax, curves, colour in zip(row, panels, colours, strict=True):
            ax.plot(factor * curves[:, 0].T, curves[:, 1].T, color=colour, linewidth=0.6, alpha=0.7)
            ax.set_xlabel(label)
            if np.isnan(curves).all():
                ax.text(0.5, 0.5, "In no encoder", ha="center", color="0.4", transform=ax.transAxes)
        row[0].set_ylabel("Response (SD)")
    for ax, signal in zip(grid[0], arrays["signals"], strict=True):
        ax.set_title(signal if ax is grid[0, 0] else f"LFP {signal}")
    letter(grid[0, 0], "A")

    *columns, scores = bottom.subplots(1, 5, width_ratios=(1, 1, 1, 1, 2.3))
    places = np.arange(len(arrays["optional"]))
    for index, (ax, signal) in enumerate(zip(columns, arrays["signals"], strict=True)):
        ax.barh(places, arrays["inclusion"][index], color=colours[index])
        ax.set(title=signal, xlabel="Share included", xlim=(0, 1), ylim=(len(places) - 0.4, -0.6))
        ax.set_yticks(places, arrays["optional"] if index == 0 else [""] * len(places))
        ax.set_xticks([0, 0.5, 1], ["0", "0.5", "1"])
        box(scores, table["r2"][table["signal"] == signal], index, colours[index])
    scores.set_xticks(range(4), [signal.replace(" ", "\n") for signal in arrays["signals"]])
    scores.axhline(0, color="0.6", linewidth=0.6, zorder=0)
    scores.set_ylabel(R2)
    letter(columns[0], "B")
    letter(scores, "C")


def anatomy(figure: Figure, result: Result) -> None:
    """The encoders' R² by region, and the peaks of their frequency tuning by place."""
    shape(figure, 0.66)
    table, arrays = result.table, result.arrays
    top, bottom = figure.subfigures(2, 1, height_ratios=(1, 1.4), squeeze=False).flat
    scores, regions = top.subplots(), by_region(table)
    for place, (rows, colour) in enumerate(regions.values()):
        box(scores, rows["r2"], place, colour)
    names = [f"{name} (n = {rows['r2'].count()})" for name, (rows, _) in regions.items()]
    scores.set_xticks(range(len(names)), names)
    scores.set(ylabel=R2, title=f"ANOVA: {_p(result.value('region_p'))}")
    maps = bottom.subplots(1, 4, sharex=True, sharey=True)
    for ax, key, signal in zip(maps, arrays["keys"], arrays["signals"], strict=True):
        own = table[table["signal"] == signal].dropna(subset="centre_hz")
        places = own.groupby(["lateral_um", "rostral_um"])["centre_hz"].mean().reset_index()
        x, y, khz = places.to_numpy().T / 1000
        dots = ax.scatter(x, y, 20, khz, vmin=2, vmax=4, cmap="viridis", linewidths=0)
        title = f"{signal}\nn = {len(own)}, {_p(result.value(f'tonotopy_p_{key}'))}"
        ax.set(title=title, xlabel="Lateral (mm)", xmargin=0.1)
    maps[0].set_ylabel("Rostral of L2a (mm)")
    colour_bar(dots, maps, "Peak over Mean S (kHz)")
    letters([scores, maps[0]])


def _p(p: float) -> str:
    return "no test" if np.isnan(p) else "p < 0.001" if p < 0.001 else f"p = {p:.2g}"


def recovery(figure: Figure, result: Result) -> None:
    """Tuning found against tuning planted, and the shuffled control."""
    shape(figure, 0.3)
    *panels, control = figure.subplots(1, 4)
    layout = (
        ("slope_max_a", "Planted amplitude slope", "Rise over Max A (SD)", 1),
        ("slope_saliency", "Planted saliency slope", "Rise over saliency (SD)", 1),
        ("centre_hz", "Planted peak (kHz)", "Peak over Mean S (kHz)", 1e-3),
    )
    for ax, (name, planted, found, factor) in zip(panels, layout, strict=True):
        x, y = factor * result.table[f"planted_{name}"], factor * result.table[name]
        ax.plot(x, y, ".", color=SPIKES, markersize=3)
        ax.axline((x.mean(), x.mean() * (factor != 1)), slope=factor != 1, color="0.6", lw=0.6)
        title = f"r = {result.value(f'correlation_{name}'):.2f}, n = {y.count()}"
        ax.set(xlabel=planted, ylabel=found, title=title)
        ax.locator_params("x", nbins=3)
    box(control, result.arrays["r2"], 0, PALETTE[2])
    box(control, result.arrays["r2_shuffled"], 1, "0.7")
    control.axhline(0, color="0.6", linewidth=0.6, zorder=0)
    control.set_xticks([0, 1], ["Intact", "Shuffled"])
    control.set_ylabel(R2)
    letters([*panels, control])


def cells(figure: Figure, result: Result) -> None:
    """The encoders of single cells."""
    table, arrays = result.table, result.arrays
    shape(figure, 0.48 + 0.018 * len(table))
    top, bottom = figure.subfigures(
        2, 1, height_ratios=(0.33, 0.15 + 0.018 * len(table)), squeeze=False
    ).flat
    panels: Sequence[Axes] = top.subplots(1, 3, sharey=True)
    scores = bottom.subplots()
    for index, (curves, row) in enumerate(zip(arrays["curves"], table.itertuples(), strict=True)):
        colour = PALETTE[index % len(PALETTE)]
        line = ":" if np.isnan(row.slope_max_a) else "-"
        for ax, feature, (x, y) in zip(panels, arrays["shown"], curves, strict=True):
            ax.plot(_AXES[feature][1] * x, y, line, color=colour)
            ax.set_xlabel(_AXES[feature][0])
        scores.barh(index, row.r2, 0.7, color=colour)
    shuffled = arrays["shuffled"]
    rows = np.repeat(range(len(table)), shuffled.shape[1])
    scores.plot(shuffled.ravel(), rows, "|", color="0.15", markersize=4, label="Shuffled")
    scores.axvline(0, color="black", linewidth=0.6)
    areas = table["area"].fillna("")
    names = [f"{c} ({a})" if a else str(c) for c, a in zip(table["cell"], areas, strict=True)]
    scores.set_yticks(range(len(table)), names)
    for name, colour in zip(scores.get_yticklabels(), cycle(PALETTE)):
        name.set_color(colour)
    scores.set(xlabel="R² on held-out songs", ylim=(len(table) - 0.4, -0.6))
    scores.legend(loc="upper left", bbox_to_anchor=(1, 1))
    panels[0].set_ylabel("Spike rate (SD)")
    letters([panels[0], scores])
