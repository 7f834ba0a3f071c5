"""Each site's responses to syllables, and Schachter's Fig. 1.4."""

from _job import Job
from sparsesong.companions.schachter.preprocessing import example
from sparsesong.companions.schachter.responses import (
    Responses,
    measure_responses,
    save_responses,
    session_syllables,
)
from sparsesong.companions.schachter.session import read_session

with Job() as job:
    sites: list[Responses] = []
    for folder in job.input.sessions:
        session = read_session(folder)
        syllables = session_syllables(session)
        sites.append(measure_responses(session, syllables))
        print(f"{session.name}: {len(syllables.sound)} syllables, {len(session.units)} units")
        if len(sites) == 1:
            job.save("schachter_fig1_4", example(session, syllables, sites[0]))
    save_responses(job.output.responses, sites)
