from _job import Job
from sparsesong.analysis.robustness import one_case
from sparsesong.analysis.selectivity import Probe
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model
from sparsesong.results import save_result

with Job() as job:
    model = load_model(job.input.model)
    bos, con = job.sounds("bos"), job.sounds("con")
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity)
    save_result(job.output, one_case(model, bos, con, probe, job.rng()), {})
