"""A recurrent network from the envelope to the LFP, against the linear filters."""

from _job import Job
from sparsesong.companions.schachter.filters import FilterSettings
from sparsesong.companions.schachter.lfp_results import stamped, too_few_stimuli
from sparsesong.companions.schachter.network import NetworkSettings
from sparsesong.companions.schachter.network_results import compare_site, comparison
from sparsesong.companions.schachter.session import read_session

with Job() as job:
    sessions = [read_session(folder) for folder in job.input.sessions]
    if refusal := too_few_stimuli(sessions):
        results = [refusal] * 2
    else:
        linear, network = (
            FilterSettings(**job.params.filters),
            NetworkSettings(**job.params.network),
        )
        sites = [compare_site(each, linear, network, job.rng(each.name)) for each in sessions]
        results = [comparison(sites, job.rng("intervals")), sites[0].example]
    for number, result in enumerate(results, start=5):
        job.save(f"schachter_fig2_{number}", stamped(result, sessions))
