from pathlib import Path

from _job import Job
from sparsesong.synth.colony import ColonyDesign, write_colony

with Job() as job:
    write_colony(Path(job.output[0]), job.params.seed, ColonyDesign(**job.params.design))
