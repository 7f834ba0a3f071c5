"""What each rule of this study reads, computes and saves."""

from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model
from sparsesong.measures.selectivity import Probe
from sparsesong.studies.job import Job
from sparsesong.studies.selectivity.artificial import against_artificial
from sparsesong.studies.selectivity.hierarchy import two_layers
from sparsesong.studies.selectivity.reversal import reversal


def selectivity(job: Job) -> None:
    model = load_model(job.input.model)
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity).suited_to(model)
    job.save("fig5_11", reversal(model, job.sounds("bos"), job.sounds("con"), probe, job.rng()))


def artificial(job: Job) -> None:
    model = load_model(job.input.model)
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity).suited_to(model)
    con = job.sounds("con")
    job.save("fig5_12", against_artificial(model, con, job.params.stimuli, probe, job.rng()))


def hierarchy(job: Job) -> None:
    models = [load_model(path) for path in job.input.models]
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity)
    job.save("fig5_13", two_layers(models, job.sounds("bos"), job.sounds("con"), probe, job.rng()))
