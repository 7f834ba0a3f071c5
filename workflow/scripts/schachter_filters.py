"""Linear filters from the envelope to the LFP, and their resonances."""

import numpy as np

from _job import Job
from sparsesong.companions.schachter.filters import FilterSettings
from sparsesong.companions.schachter.lfp_results import stamped, too_few_stimuli
from sparsesong.companions.schachter.linear_results import fit_site, performance, resonances
from sparsesong.companions.schachter.session import read_session
from sparsesong.companions.schachter.truth import read_truth

with Job() as job:
    sessions = [read_session(folder) for folder in job.input.sessions]
    if refusal := too_few_stimuli(sessions):
        results = [refusal] * 3
    else:
        settings = FilterSettings(**job.params.filters)
        fits = [fit_site(session, settings, job.rng(session.name)) for session in sessions]
        planted = [truth.resonance_hz for truth in map(read_truth, job.input.sessions) if truth]
        planted_hz = np.concatenate(planted) if len(planted) == len(sessions) else None
        results = [
            fits[0].example,
            performance(fits, job.rng("intervals")),
            resonances(fits, planted_hz, job.params.null_draws, job.rng("null")),
        ]
    for number, result in enumerate(results, start=2):
        job.save(f"schachter_fig2_{number}", stamped(result, sessions))
