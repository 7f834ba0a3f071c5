"""The stages of training a model."""

from sparsesong.coding.layers import Link, UpperLayer
from sparsesong.coding.settings import ModelSettings
from sparsesong.coding.storage import (
    load_model,
    load_spectrograms,
    load_whitening,
    save_model,
    save_spectrograms,
    save_whitening,
)
from sparsesong.coding.training import sparsify
from sparsesong.coding.whitening import fit_whitening
from sparsesong.sound.audio import RATE
from sparsesong.sound.spectrogram import Cochlea
from sparsesong.studies.job import Job


def spectrograms(job: Job) -> None:
    cochlea = Cochlea(**job.params.cochlea)
    songs = job.recordings("songs")
    save_spectrograms(job.output[0], (song.read(cochlea.rate) for song in songs), cochlea)


def lower_rates(job: Job) -> None:
    below, link, rng = load_model(job.input.below), Link(**job.params.link), job.rng()
    currents = (below.currents(song.read(), RATE) for song in job.recordings("songs"))
    save_spectrograms(job.output[0], (link.rates(song, rng) for song in currents))


def whitening(job: Job) -> None:
    spectrograms = load_spectrograms(job.input.spectrograms)
    whitening = fit_whitening(spectrograms, job.params.lags, job.params.dimensions)
    print(f"{whitening.variance_kept:.1%} of the variance is kept.")
    save_whitening(job.output[0], whitening)


def train(job: Job) -> None:
    model = sparsify(
        load_spectrograms(job.input.spectrograms),
        load_whitening(job.input.whitening),
        ModelSettings(**job.params.settings),
        seed=int(job.rng().integers(2**31)),
        progress=True,
    )
    if job.params.link:
        below, link = load_model(job.input.below), Link(**job.params.link)
        model = UpperLayer(**vars(model), below=below, link=link)
    save_model(job.output[0], model)
    tell = print if model.history.converged else job.say
    tell(f"Model {job.wildcards[0]}: {model.history}")
