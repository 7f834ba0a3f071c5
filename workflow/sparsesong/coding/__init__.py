"""The core: whitening, the sparseness transformation, the model and its decoding."""
