from _job import Job
from sparsesong.coding.storage import load_spectrograms, save_whitening
from sparsesong.coding.whitening import fit_whitening

with Job() as job:
    spectrograms = load_spectrograms(job.input.spectrograms)
    whitening = fit_whitening(spectrograms, job.params.lags, job.params.dimensions)
    print(f"{whitening.variance_kept:.1%} of the variance is kept.")
    save_whitening(job.output[0], whitening)
