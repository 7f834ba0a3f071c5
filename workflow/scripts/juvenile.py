from pathlib import Path

from _job import Job
from sparsesong.synth.juvenile import JuvenileDesign, write_juvenile

with Job() as job:
    write_juvenile(Path(job.output[0]), job.params.seed, JuvenileDesign(**job.params.design))
