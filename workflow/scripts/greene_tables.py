from pathlib import Path

from _job import Job
from sparsesong.coding.storage import load_model
from sparsesong.companions.greene.comparison import deviations, ranges, with_models
from sparsesong.tables import read_table

SETS = {"main": "thesis_dense", "low_density": "thesis_low_density"}

with Job() as job:
    models = {SETS[Path(path).stem]: load_model(path) for path in job.input.models}
    fields = with_models(read_table(job.input.fields), models)
    job.save("greene_table1", ranges(fields))
    job.save("greene_table2", deviations(fields))
