"""What each rule of this study reads, computes and saves."""

from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model, load_spectrograms
from sparsesong.measures.selectivity import Probe
from sparsesong.studies.job import Job
from sparsesong.studies.responses.densities import measure_densities
from sparsesong.studies.responses.independence import measure_independence
from sparsesong.studies.responses.rates import rate_distributions
from sparsesong.studies.responses.reconstruction import (
    ReconstructionSettings,
    measure_reconstruction,
)


def densities(job: Job) -> None:
    dense, low = load_model(job.input.dense), load_model(job.input.low_density)
    job.save(
        "fig5_7", measure_densities(dense, low, job.sounds("bos"), job.sounds("con"), job.rng())
    )


def rates(job: Job) -> None:
    model = load_model(job.input.model)
    bos, con = job.sounds("bos"), job.sounds("con")
    job.save("fig5_8", rate_distributions(model, bos, con, Firing(**job.params.firing), job.rng()))


def independence(job: Job) -> None:
    model = load_model(job.input.model)
    train = load_spectrograms(job.input.train)
    job.save("fig5_9", measure_independence(model, job.sounds("test"), train, job.rng()))


def reconstruction(job: Job) -> None:
    model = load_model(job.input.model)
    train = load_spectrograms(job.input.train)
    bos, con = job.sounds("bos"), job.sounds("con")
    probe = Probe(Firing(**job.params.firing), job.params.thresholds)
    settings = ReconstructionSettings(**job.params.settings)
    job.save("fig5_10", measure_reconstruction(model, train, bos, con, probe, settings, job.rng()))
