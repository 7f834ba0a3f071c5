from itertools import compress

from _job import Job
from sparsesong.applications.excerpts import sample_excerpts
from sparsesong.applications.timeline import first_day
from sparsesong.errors import InputError
from sparsesong.runs.manifest import write_manifest

with Job() as job:
    files = job.recordings("files")
    problems: list[str] = []
    early = list(compress(files, first_day(files)))
    if not (excerpts := sample_excerpts(early, job.params.train_s, job.rng(), problems)):
        raise InputError("The juvenile's first day has no sound to train on. Add some.", *problems)
    write_manifest(job.output[0], excerpts)
