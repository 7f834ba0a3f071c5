from _job import Job
from sparsesong.applications.mixtures import rivals
from sparsesong.runs.manifest import write_manifest

with Job() as job:
    songs = rivals(job.recordings("con"), job.params.birds)
    for split in ("train", "test"):
        write_manifest(job.output[split], [song for song in songs if song.split == split])
