"""Schachter's Figs. 1.6 and 1.7, and Table 1.2."""

import pandas as pd

from _job import Job
from sparsesong.companions.schachter import decoders
from sparsesong.companions.schachter.responses import load_responses
from sparsesong.companions.schachter.ridge import bird_folds
from sparsesong.companions.schachter.sites import Settings, too_few_birds

with Job() as job:
    sites, settings = load_responses(job.input.responses), Settings(**job.params.settings)
    if unavailable := too_few_birds(sites):
        for name in dict(job.output.items()):
            job.save(name, unavailable)
    else:
        folds = [bird_folds(site.bird, settings.folds, job.rng(site.site)) for site in sites]
        codes = pd.concat(map(decoders.by_code, sites, folds))
        sizes = pd.concat(
            decoders.by_size(site, fold, settings.combinations, job.rng(site.site, "sets"))
            for site, fold in zip(sites, folds, strict=True)
        )
        job.save("schachter_fig1_6", decoders.by_region(sites, folds))
        job.save("schachter_fig1_7", decoders.ensembles(sites, codes, sizes))
        job.save("schachter_table1_2", decoders.sizes_needed(sites, sizes))
