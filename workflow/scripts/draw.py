from importlib import import_module

from _job import Job
from sparsesong.figures.style import Style, render
from sparsesong.results import load_result

with Job() as job:
    module, function = job.params.draw.split(":")
    draw = getattr(import_module(f"sparsesong.figures.{module}"), function)
    result = load_result(job.input.result)
    render(draw, result, job.params.data, Style(**job.params.style), job.output)
