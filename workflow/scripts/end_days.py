from _job import Job
from sparsesong.applications.excerpts import end_excerpts
from sparsesong.applications.timeline import rows_of
from sparsesong.runs.manifest import write_manifest

with Job() as job:
    files = job.recordings("files")
    songs = [files[row] for row in rows_of(files, job.params.bird)]
    ends = end_excerpts(songs, job.params.train_s, job.rng(), [])
    for path, excerpts in zip(job.output, ends, strict=True):
        write_manifest(path, excerpts)
