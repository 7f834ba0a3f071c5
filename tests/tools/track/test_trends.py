from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from juveniles import rng
from sparsesong.recordings.recording import Recording
from sparsesong.synth.learning import practice_days
from sparsesong.tools.timeline import Timeline, first_day, timeline
from sparsesong.tools.track.trends import TRENDS, fit_trends, holm

AGE, EARLY, LATE, WITHIN, NIGHT = range(len(TRENDS))
RAW, CONTROLLED = 0, 1


def schedule(days, hours=(7, 9, 11, 15, 17, 19)):
    day, hour = np.repeat(days, len(hours)).astype(float), np.tile(hours, len(days)).astype(float)
    return Timeline(day, hour, day + hour / 24, True)


def sheet(hours, ages=None, bird=""):
    times = [None if h is None else datetime(2024, 2, 28) + timedelta(hours=h) for h in hours]
    ages = ages or [None] * len(hours)
    return [
        Recording(Path(f"{k}.wav"), "development", bird, time=time, age_days=age)
        for k, (time, age) in enumerate(zip(times, ages, strict=True))
    ]


def test_planted_trends_are_recovered():
    when = schedule(np.arange(60, 90))
    song = 2 * np.minimum(when.day, 72) + 0.5 * when.hour
    trends = fit_trends(song[:, None], rng().standard_normal((len(song), 2)), when, rng())
    nights = np.mean(2 * (np.arange(60, 89) < 72)) - 0.5 * (19 - 7)
    for column in (RAW, CONTROLLED):
        found = trends.value[[EARLY, LATE, WITHIN, NIGHT], column, 0]
        np.testing.assert_allclose(found, [2, 0, 0.5, nights], atol=1e-9)


def test_the_synthetic_night_is_found_whole_wherever_the_files_lie_in_the_day():
    when = schedule(np.arange(50, 60), hours=(7, 8, 8.5, 9, 13, 21))
    practice = np.array([practice_days(age) for age in when.age_days])
    trends = fit_trends(practice[:, None], rng().standard_normal((len(practice), 2)), when, rng())
    np.testing.assert_allclose(trends.value[[AGE, WITHIN, NIGHT], RAW, 0], [1, 4 / 14, -3])


def test_files_that_only_grow_longer_and_louder_show_no_controlled_trend():
    when, random = schedule(np.arange(40, 70)), rng()
    drift = 0.05 * when.day + 0.1 * when.hour
    confounds = drift[:, None] + random.standard_normal((len(drift), 2))
    song = confounds @ [3, 1] + random.normal(0, 0.2, len(drift))
    trends = fit_trends(song[:, None], confounds, when, random)
    assert (trends.low[[AGE, WITHIN], RAW] > 0).all() and trends.high[NIGHT, RAW] < 0
    rows = [AGE, WITHIN, NIGHT]
    assert (np.abs(trends.value[rows, CONTROLLED]) < 0.1 * np.abs(trends.value[rows, RAW])).all()
    np.testing.assert_allclose(trends.effects[:, 0], [3, 1], atol=0.25)


@pytest.mark.parametrize(("days", "files"), [(10, 10), (4, 25)])
def test_shuffled_files_show_a_trend_about_5_times_in_100(days, files):
    when, random = schedule(np.arange(days), np.linspace(7, 20, files)), rng()
    shuffles = random.permuted(np.tile(random.gamma(4, size=days * files), (300, 1)), axis=1).T
    trends = fit_trends(shuffles, random.standard_normal((days * files, 2)), when, random)
    nine = [AGE, WITHIN, NIGHT], CONTROLLED
    assert 0.02 < ((trends.low > 0) | (trends.high < 0))[nine].mean() < 0.065
    announced = [holm(p.ravel()).min() < 0.05 for p in np.hsplit(trends.p[nine], 100)]
    assert np.mean(announced) < 0.09


def test_holm_allows_for_the_trends_that_are_defined():
    np.testing.assert_allclose(holm([0.04, np.nan, 0.01, 0.03]), [0.06, np.nan, 0.03, 0.06])


def test_what_the_recordings_cannot_show_is_undefined():
    def defined(when):
        noise = rng().standard_normal((len(when.day), 3))
        return np.isfinite(fit_trends(noise[:, :1], noise[:, 1:], when, rng()).value[:, RAW, 0])

    assert list(np.flatnonzero(defined(schedule([50])))) == [WITHIN]
    weekly = schedule([50, 57])
    assert list(np.flatnonzero(defined(weekly))) == [AGE, EARLY, WITHIN]
    untimed = Timeline(weekly.day, weekly.hour * np.nan, weekly.day, False)
    assert list(np.flatnonzero(defined(untimed))) == [AGE]


def test_one_age_dates_every_file_that_has_a_time():
    when = timeline(sheet([8, 20, 56], [None, 50, None]))
    assert when.aged and list(when.day) == [50, 50, 52]
    np.testing.assert_allclose(when.hour, [8, 20, 8])


def test_ages_alone_give_days_but_no_time_of_day():
    when = timeline(sheet([None] * 3, [50.5, 51, None]))
    assert list(when.day[when.dated]) == [50, 51] and np.isnan(when.hour).all()


def test_a_day_that_runs_over_midnight_stays_one_day():
    when = timeline(sheet([21, 23, 25, 27, 45, 47, 49]))
    assert list(when.day) == [0, 0, 0, 0, 1, 1, 1]
    np.testing.assert_allclose(when.hour, [21, 23, 25, 27, 21, 23, 25])


def test_each_bird_has_its_own_first_day():
    rows = sheet([8, 32], bird="a") + sheet([32, 56, None], bird="b") + sheet([None], bird="c")
    assert list(first_day(rows)) == [True, False, True, False, True, True]
