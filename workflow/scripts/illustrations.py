from _job import Job
from sparsesong.analysis.illustrations import anatomy, cost_curves, still_life, windowing

with Job() as job:
    job.save("fig2_1", windowing())
    job.save("fig3_1", anatomy())
    job.save("fig4_1", still_life())
    job.save("fig4_2", cost_curves(threshold=0, smoothings=[0], span=(-3, 4)))
    job.save("fig4_3", cost_curves(threshold=3, smoothings=[0, 0.3, 1], span=(-3, 7)))
