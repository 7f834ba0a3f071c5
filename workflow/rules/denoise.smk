# The trials of `denoise` on the birds of a colony.


use rule job as denoise_backgrounds with:
    input:
        colony=recordings("colony"),
    output:
        **result("denoise_trial"),
    pathvars:
        job="denoise_backgrounds",
    params:
        code=code("studies.denoising.jobs_trials:backgrounds"),
        seed=SEED,
        birds=lambda w: colony().birds,
        settings=config["denoising_trial"],


use rule job as denoise_each_bird with:
    input:
        colony=recordings("colony"),
    output:
        **result("denoise_birds"),
    pathvars:
        job="denoise_each_bird",
    params:
        code=code("studies.denoising.jobs_trials:birds"),
        seed=SEED,
        birds=lambda w: colony().birds,
        settings=config["denoising_trial"],
        whine_db=config["denoising"]["whine_db"],
