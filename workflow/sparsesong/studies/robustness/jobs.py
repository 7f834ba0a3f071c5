"""What each rule of this study reads, computes and saves."""

from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model
from sparsesong.measures.results import load_result, save_result
from sparsesong.measures.selectivity import Probe
from sparsesong.studies.job import Job
from sparsesong.studies.robustness.turns import one_case, turns


def robustness_case(job: Job) -> None:
    model = load_model(job.input.model)
    bos, con = job.sounds("bos"), job.sounds("con")
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity)
    save_result(job.output, one_case(model, bos, con, probe, job.rng()), {})


def robustness_turns(job: Job) -> None:
    files = job.input.cases
    found = [load_result(files[first : first + 3]) for first in range(0, len(files), 3)]
    results = dict(zip(job.params.possible, found, strict=True))
    job.save("robustness_turns", turns(job.params.cases, results))
