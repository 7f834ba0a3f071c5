"""Place the cells beside the learned fields in Greene's measures."""

from _job import Job
from sparsesong.coding.storage import load_model
from sparsesong.companions.cells.strfs import compare_tuning
from sparsesong.companions.voysey.fields import Fields
from sparsesong.results import load_result

with Job() as job:
    learned = {n: Fields.of(n, load_model(job.input[n])) for n in ("main", "low_density")}
    job.save("cells_tuning", compare_tuning(load_result(job.input.cells_fields), learned))
