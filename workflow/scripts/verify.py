from pathlib import Path

from _job import Job
from sparsesong.atomic import atomic_path
from sparsesong.runs.reference import read_measures
from sparsesong.runs.verify import verify

with Job() as job:
    summary = verify(read_measures(job.input.measures), Path(job.input.reference))
    print(summary, file=job.terminal)
    with atomic_path(job.output[0]) as scratch:
        scratch.write_text(summary + "\n", encoding="utf-8")
