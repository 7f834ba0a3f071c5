from _job import Job
from sparsesong.applications.maxima import load_features
from sparsesong.applications.timeline import rows_of
from sparsesong.applications.tracking import track
from sparsesong.coding.storage import load_model

with Job() as job:
    files = job.recordings("files")
    songs = {files[row] for row in rows_of(files, job.params.bird)}
    first, last = (load_features(paths).among(songs) for paths in (job.input.first, job.input.last))
    model = load_model(job.input.models[1])
    figure, trends = track(first, last, model, job.recordings("excerpts"), job.rng())
    job.save("fig6_4", figure)
    job.save("tracking_trends", trends)
