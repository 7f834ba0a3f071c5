from pathlib import Path

from _job import Job
from sparsesong.analysis.bout_preview import preview_bouts
from sparsesong.runs.manifest import SONG_ROLES
from sparsesong.sound.bouts import BoutSettings
from sparsesong.sound.recording import Recording
from sparsesong.sound.sheet import read_sheet

with Job() as job:
    if job.params.rows is None:
        sheet = read_sheet(Path(job.input.sound, "sheet.csv"))
        rows = [row for row in sheet if row.role in SONG_ROLES]
    else:
        rows = [Recording.from_dict(row) for row in job.params.rows["recordings"]]
    settings = BoutSettings(**{k: v for k, v in job.params.bouts.items() if k != "cut"})
    job.save("bouts", preview_bouts(rows, settings))
