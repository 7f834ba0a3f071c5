from pathlib import Path

from _job import Job
from sparsesong.runs.manifest import in_set, write_manifest
from sparsesong.sound.bouts import BoutSettings
from sparsesong.sound.recording import Recording

with Job() as job:
    if job.params.rows is None:
        from sparsesong.sound.sheet import read_sheet

        everything = read_sheet(Path(job.input.sound, "sheet.csv"))
        rows = [row for row in everything if in_set(row, job.wildcards.set)]
    else:
        rows = [Recording.from_dict(row) for row in job.params.rows["recordings"]]
    bouts = job.params.bouts
    cutting = BoutSettings(**{k: v for k, v in bouts.items() if k != "cut"}) if bouts else None
    write_manifest(job.output[0], rows, cutting)
