"""Schachter's Fig. 1.5 and Table 1.1, and the recovery of planted tuning."""

from _job import Job
from sparsesong.companions.schachter import tuning
from sparsesong.companions.schachter.responses import load_responses
from sparsesong.companions.schachter.sites import Settings, too_few_birds
from sparsesong.companions.schachter.truth import read_truth

with Job() as job:
    sites, settings = load_responses(job.input.responses), Settings(**job.params.settings)
    if unavailable := too_few_birds(sites):
        for name in dict(job.output.items()):
            job.save(name, unavailable)
    else:
        fits = [tuning.encode(site, settings, job.rng(site.site)) for site in sites]
        job.save("schachter_fig1_5", tuning.tuning_curves(sites, fits))
        job.save("schachter_table1_1", tuning.frequency_tuning(sites, fits))
        if job.output.get("schachter_recovery"):
            truths = [truth for folder in job.input.sessions if (truth := read_truth(folder))]
            control = tuning.encode(sites[0].shuffled(job.rng()), settings, job.rng("control"))
            job.save("schachter_recovery", tuning.recovery(sites, fits, truths, control))
