from pathlib import Path

from _job import Job
from sparsesong.atomic import atomic_path
from sparsesong.runs.catalogue import Entry
from sparsesong.runs.claims import read_claims
from sparsesong.runs.report import render_report

with Job() as job:
    page = Path(job.output[0])
    evidence = {claim.id: claim.result for claim in read_claims(job.input.claims)}
    entries = [Entry(**entry) for entry in job.params.entries]
    facts = job.params.facts | {"evidence": evidence}
    html = render_report(page.parent, entries, Path(job.input.template).parent, facts)
    with atomic_path(page) as scratch:
        scratch.write_text(html, encoding="utf-8")
