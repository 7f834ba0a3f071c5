"""Firing rates of Gabor models, and the population response (Voysey 2006, 3.4 and 3.7)."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.windows import FilterBank
from sparsesong.companions.voysey.survey import Survey
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import write_text

_VERSION = 1
_UNITS = {"cells": "spikes/s", "supplied": "the STRFs' unit times dB"}


@dataclass(frozen=True, eq=False)
class Population:
    """The responses to one song, (frames, fields), of some fields and of their Gabor models."""

    survey: Survey
    field_rates: NDArray[np.float32]
    rates: NDArray[np.float32]

    @property
    def source(self) -> str:
        return self.survey.fields.source

    def order(self, column: str) -> NDArray[np.int64]:
        """The fields by rising `cf_hz` or `tbw_ms`."""
        return np.argsort(self.survey.table[column].to_numpy(), kind="stable")


def population_response(survey: Survey, sound: NDArray) -> Population:
    """Convolve (Eq. 10) a sound at the working rate and at unit level, and rectify at zero.

    Each model's drive is first given the mean and spread of its field's drive (3.4.2). A field
    with no known baseline fires when its drive exceeds its mean over the sound.
    """
    fields = survey.fields
    db = fields.grid.spectrogram(sound, before=fields.lags - 1)
    actual, model = (FilterBank(strfs)(db) for strfs in (fields.causal, survey.strfs))
    actual += -actual.mean(axis=0) if fields.baselines is None else fields.baselines
    spread = model.std(axis=0)
    gain = actual.std(axis=0) / np.where(spread > 0, spread, 1)
    model = actual.mean(axis=0) + gain * (model - model.mean(axis=0))
    return Population(survey, np.maximum(actual, 0), np.maximum(model, 0))


def write_population(stem: str | Path, population: Population, stimulus: str) -> None:
    """Write `stem`.bin, the matrix fields × frames in column-major order, and `stem`.json."""
    binary, table = Path(f"{stem}.bin"), population.survey.table
    frame_ms = population.survey.fields.grid.frame_ms
    description = {
        "format": "sparsesong population response",
        "version": _VERSION,
        "file": binary.name,
        "type": "float32",
        "byte_order": "little-endian",
        "layout": "column-major",
        "rows": population.rates.shape[1],
        "columns": population.rates.shape[0],
        "unit": _UNITS.get(population.source, "current above θ = 0"),
        "range": [float(population.rates.min()), float(population.rates.max())],
        "stimulus": stimulus,
        "first_column_ms": frame_ms / 2,
        "column_step_ms": frame_ms,
        "row_labels": json.loads(table[["field", "cf_hz", "tbw_ms"]].to_json(orient="records")),
    }
    with atomic_path(binary) as scratch:
        population.rates.astype("<f4").tofile(scratch)
    write_text(f"{stem}.json", json.dumps(description, indent=1) + "\n")
