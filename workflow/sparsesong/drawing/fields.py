"""Receptive fields from any source, on their own axes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.image import AxesImage
from numpy.typing import NDArray

from sparsesong.drawing.style import show_strf

SOURCES = {
    "supplied": "Supplied STRFs",
    "cells": "Cells",
    "main": "Main model",
    "low_density": "Low-density model",
}


def show_field(ax: Axes, strf: NDArray, grid: NDArray, peak: float | None = None) -> AxesImage:
    """A field divided by its peak, on a grid (frame_ms, band_hz, first_hz, ...)."""
    frame_ms, band_hz, first_hz = grid[:3]
    low, high = (first_hz + band_hz * np.array([-0.5, len(strf) - 0.5])) / 1000
    scaled = strf / (peak or np.abs(strf).max() or 1)
    extent = (-frame_ms * strf.shape[1], 0, low, high)
    return show_strf(ax, scaled, frame_ms, band_hz, vmax=1, extent=extent)
