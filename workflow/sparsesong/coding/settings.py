"""Everything that defines a model. The defaults are the thesis's (section 5.2)."""

from dataclasses import dataclass
from typing import Literal, get_args

from sparsesong.errors import InputError
from sparsesong.sound.spectrogram import Cochlea

Constraint = Literal["unit_columns", "determinant", "rotation"]
Optimiser = Literal["momentum", "thesis", "infomax", "none"]

WINDOWS_PER_DIMENSION = 10  # with fewer, the smallest eigenvalues are sampling noise
MOST_SAMPLES = 250_000  # beyond these, training skips windows; whitening always uses them all


@dataclass(frozen=True, kw_only=True)
class ModelSettings:
    """The keys of a model in `config.yaml`, where each is explained."""

    neurons: int = 400
    dimensions: int | None = None
    rate: int = 22050
    window: int = 256
    hop: int = 16
    lags: int = 64
    floor_db: float = 50.0
    gain_db: float | None = None
    c: float = 1.0
    threshold: float = 0.0
    y0: float | Literal["expected"] = 0.0
    smoothing: float = 0.3
    c_s: float = 0.0
    constraint: Constraint = "unit_columns"
    optimiser: Optimiser = "momentum"
    batch: int = 2048
    max_steps: int = 1600
    tolerance: float = 1e-4

    def __post_init__(self) -> None:
        pixels = self.cochlea.bands * self.lags
        plain = (self.constraint, self.kept) == ("unit_columns", self.neurons)
        checks = {
            f"constraint must be one of {get_args(Constraint)}.": (
                self.constraint in get_args(Constraint)
            ),
            f"optimiser must be one of {get_args(Optimiser)}.": (
                self.optimiser in get_args(Optimiser)
            ),
            f"dimensions ({self.kept}) must lie between 1 and neurons ({self.neurons}).": (
                1 <= self.kept <= self.neurons
            ),
            f"A window has only {pixels} values, too few for {self.kept} dimensions. "
            "Lower neurons or dimensions, or raise lags.": self.kept <= pixels,
            "The thesis optimiser works under unit_columns only. Use optimiser: momentum.": (
                self.optimiser != "thesis" or self.constraint == "unit_columns"
            ),
            "The infomax optimiser needs unit_columns and as many dimensions as neurons.": (
                self.optimiser != "infomax" or plain
            ),
            "An overcomplete W has no determinant. Use constraint: unit_columns or rotation.": (
                self.constraint != "determinant" or self.kept == self.neurons
            ),
        }
        if problems := [problem for problem, holds in checks.items() if not holds]:
            raise InputError(*problems)

    @property
    def cochlea(self) -> Cochlea:
        return Cochlea(self.rate, self.window, self.hop, self.floor_db, self.gain_db)

    @property
    def kept(self) -> int:
        """N_P, the number of dimensions that whitening keeps."""
        return self.neurons if self.dimensions is None else self.dimensions

    @property
    def window_ms(self) -> float:
        """The length of sound that one window covers, from its first sample to its last."""
        return 1000 * ((self.lags - 1) * self.hop + self.window) / self.rate
