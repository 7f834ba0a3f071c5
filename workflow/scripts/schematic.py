from _job import Job
from sparsesong.analysis.schematic import signal_path
from sparsesong.coding.storage import load_model

with Job() as job:
    song = job.recordings("songs")[0].read()
    job.save("fig5_1", signal_path(load_model(job.input.model), song))
