"""What each rule of this study reads, computes and saves."""

from sparsesong.coding.storage import load_model
from sparsesong.sound.manifest import write_manifest
from sparsesong.studies.job import Job
from sparsesong.tools.excerpts import end_excerpts
from sparsesong.tools.maxima import load_features
from sparsesong.tools.timeline import rows_of
from sparsesong.tools.track.tracking import track


def end_days(job: Job) -> None:
    files = job.recordings("files")
    songs = [files[row] for row in rows_of(files, job.params.bird)]
    ends = end_excerpts(songs, job.params.train_s, job.rng(), [])
    for path, excerpts in zip(job.output, ends, strict=True):
        write_manifest(path, excerpts)


def tracking(job: Job) -> None:
    files = job.recordings("files")
    songs = {files[row] for row in rows_of(files, job.params.bird)}
    first, last = (load_features(paths).among(songs) for paths in (job.input.first, job.input.last))
    model = load_model(job.input.models[1])
    figure, trends = track(first, last, model, job.recordings("excerpts"), job.rng())
    job.save("fig6_4", figure)
    job.save("tracking_trends", trends)
