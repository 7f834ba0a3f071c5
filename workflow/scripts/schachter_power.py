"""Schachter's Fig. 1.8."""

from _job import Job
from sparsesong.companions.schachter.power import power_from_spikes
from sparsesong.companions.schachter.responses import load_responses
from sparsesong.companions.schachter.ridge import bird_folds
from sparsesong.companions.schachter.sites import Settings, too_few_birds
from sparsesong.companions.schachter.truth import read_truth

with Job() as job:
    sites, settings = load_responses(job.input.responses), Settings(**job.params.settings)
    folds = [bird_folds(site.bird, settings.folds, job.rng(site.site)) for site in sites]
    truth = read_truth(job.input.sessions[0])
    job.save("schachter_fig1_8", too_few_birds(sites) or power_from_spikes(sites, folds, truth))
