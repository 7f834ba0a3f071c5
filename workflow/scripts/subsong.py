from _job import Job
from sparsesong.applications.detector import DetectionSettings
from sparsesong.applications.maxima import load_features
from sparsesong.applications.subsong import detection
from sparsesong.applications.subsong_features import feature_diagram, feature_distribution
from sparsesong.coding.storage import load_model

with Job() as job:
    model, features = load_model(job.input.model), load_features(job.input.features)
    settings = DetectionSettings(**job.params.settings)
    job.save("fig6_1", feature_diagram(features, model))
    job.save("fig6_2", feature_distribution(features, settings.confidence, job.rng("features")))
    found = detection(features, model, settings, job.rng("detection"))
    job.save("fig6_3", found.figure)
    job.save("subsong_scores", found.scores)
    job.save("subsong_scan", found.scan)
