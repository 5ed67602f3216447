from collections import UserDict
from types import SimpleNamespace

import neo
import numpy as np
import pandas as pd
import pytest

import barsplines as bars

SHORT = {"chains": 1, "warmup": 200, "iterations": 300, "grid": 20}
RANDOM = np.random.default_rng(2)
# Multiples of a power of two, so that a change of clock leaves them exact.
TRIALS = [np.sort(RANDOM.choice(2**20, size, replace=False)) / 2**20 for size in (9, 0, 12, 7, 10, 0)]
ONSETS = 4.0 * np.arange(6)


@pytest.fixture(scope="module")
def expected():
    fit = bars.events(TRIALS, domain=(0, 1), **SHORT)
    assert (fit.summary["trials"], fit.summary["events"], fit.summary["noise"]["model"]) == (6, 38, "trials")
    return fit.curve["mean"]


def test_a_table_is_the_same_as_a_list(expected):
    frame = pd.DataFrame({"trial": range(6), "time": TRIALS}).explode("time")
    assert np.allclose(bars.events(frame, domain=(0, 1), **SHORT).curve["mean"], expected)


def test_neo_trains_bring_their_units_and_windows(expected):
    def train(times, start):
        return neo.SpikeTrain(1000 * (start + times), units="ms", t_start=1000 * start, t_stop=1000 * (start + 1))

    assert np.allclose(bars.events([train(times, 0) for times in TRIALS], **SHORT).curve["mean"], expected)
    block = neo.Block()
    for times, onset in zip(TRIALS, ONSETS):
        block.segments.append(neo.Segment())
        block.segments[-1].spiketrains.extend([train(times, onset), train(times[:3], onset)])
    fit = bars.events(block, **SHORT)
    assert fit.groups["unit"].tolist() == [0, 1]
    assert np.allclose(fit.curve["mean"][:20], expected)


def test_a_group_like_pynapples_is_cut_around_stimuli(expected):
    support = SimpleNamespace(start=ONSETS, end=ONSETS + 1)
    times = np.concatenate([[-1], *(onset + own for onset, own in zip(ONSETS, TRIALS)), [30]])
    group = UserDict({7: type("Ts", (list,), {"t": times, "time_support": [support, support]})(times)})
    fit = bars.events(group, stimuli=support, domain=(0, 1), **SHORT)
    assert fit.groups["unit"].tolist() == [7]
    assert np.allclose(fit.curve["mean"], expected)
    stimuli = pd.DataFrame({"time": ONSETS, "contrast": [0.1, 0.5] * 3})
    pairs = bars.events(group, stimuli=stimuli, compare="contrast", domain=(0, 1), **SHORT).comparisons
    assert pairs[["unit", "first", "second"]].values.tolist() == [[7, 0.1, 0.5]]


def test_trials_take_labels():
    fit = bars.events(TRIALS, domain=(0, 1), compare=["a", "a", "b", "b", "b", "b"], **SHORT)
    assert [group["trials"] for group in fit.summary["groups"]] == [2, 4]
    with pytest.raises(ValueError, match="each of the 6 trials"):
        bars.events(TRIALS, domain=(0, 1), compare=["a", "b"])
