from _job import Job
from sparsesong.sound.fetch import Source, fetch

with Job() as job:
    for source, destination in zip(job.params.sources, job.output, strict=True):
        fetch(Source(**source), destination, job.params.mirror)
