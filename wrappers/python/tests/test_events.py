import neo
import numpy as np
import pandas as pd
import pytest
import quantities as pq
from matplotlib.figure import Figure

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


def poisson(rate, start, stop):
    return np.sort(RANDOM.uniform(start, stop, RANDOM.poisson(rate * (stop - start))))


def spikes(rate, start, stop, **more):
    return neo.SpikeTrain(poisson(rate, start, stop) * pq.s, t_start=start * pq.s, t_stop=stop * pq.s, **more)


def rates(fit, key="unit"):
    return fit.curve.groupby(key)["mean"].mean().to_dict()


def test_aligned_trials_keep_their_clock_and_their_own_ends():
    trials = [spikes(40, -0.5 - RANDOM.uniform(0, 0.3), stop) for stop in np.linspace(0.5, 2, 60)]
    fit = bars.events(trials, domain=(-0.5, 1.8), **SHORT)
    assert fit.curve["mean"].tolist() == pytest.approx([40] * 20, rel=0.15)
    assert fit.events.query("trial == 60")["time"].tolist() == [t for t in trials[-1].magnitude if -0.5 <= t <= 1.8]


def test_units_are_matched_by_name_and_annotations_label_trials():
    block = neo.Block()
    for trial in range(20):
        block.segments.append(neo.Segment(side="left" if trial < 10 else "right"))
        trains = [spikes(60, 0, 1, name="fast"), spikes(20, 0, 1, name="slow")]
        block.segments[-1].spiketrains.extend(trains[::(-1) ** trial])
    fit = bars.events(block, compare="side", **SHORT)
    assert rates(fit) == pytest.approx({"fast": 60, "slow": 20}, rel=0.15)
    assert len(fit.plot(Figure().subplots(), group="slow").lines) == 2
    assert len(fit.plot(Figure().subplots(), group="slow", kind="difference").lines) == 2
    raster = fit.plot(Figure().subplots(), group=("slow", "right"), kind="raster").collections[0].get_offsets()
    assert raster[raster[:, 1] == 1, 0].tolist() == block.segments[10].spiketrains[1].magnitude.tolist()


def test_stimuli_may_have_columns_called_start_and_end():
    onsets = np.arange(2, 98, 4.0)
    stimuli = pd.DataFrame({"start": onsets, "end": onsets + 2, "time": onsets + 0.5, "cue": onsets + 0.75})
    times = np.concatenate([onset + 1 + RANDOM.normal(0, 0.02, 5) for onset in onsets])
    for align, peak in ((None, 0.5), ("cue", 0.25)):
        fit = bars.events(times, stimuli=stimuli, align=align, domain=(0, 1), **SHORT)
        assert fit.summary["peak"]["location"]["mean"] == pytest.approx(peak, abs=0.02)
    epochs = neo.Epoch(onsets * pq.s, 2 * pq.s, ["a", "b"] * 12)
    assert bars.events(times, stimuli=epochs, by="label", domain=(0, 2), **SHORT).groups["events"].tolist() == [60, 60]


@pytest.mark.parametrize(
    "thing", [neo.AnalogSignal([[1.0], [2]], "mV", sampling_rate=pq.Hz), [object()], {"a": {1, 2}}]
)
def test_what_is_not_understood_is_refused(thing):
    with pytest.raises(ValueError):
        bars.events(thing, domain=(0, 1))


@pytest.fixture
def nap():
    return pytest.importorskip("pynapple")


def test_perievent_groups_are_trials(nap):
    whole, onsets = nap.IntervalSet(0, 100), nap.Ts(np.arange(2, 98, 4.0))
    group = nap.TsGroup({3: nap.Ts(poisson(40, 0, 100)), 7: nap.Ts(poisson(10, 0, 100))}, time_support=whole)
    aligned = nap.compute_perievent(group, onsets, (-0.5, 1))
    assert rates(bars.events(aligned, **SHORT)) == pytest.approx({3: 40, 7: 10}, rel=0.15)
    for trials in (aligned[3], list(aligned[3].values())):
        assert bars.events(trials, **SHORT).summary["trials"] == 24


def test_only_the_time_support_counts_unless_it_is_just_the_spikes_range(nap):
    half = nap.IntervalSet(np.arange(0, 100, 4.0), np.arange(0, 100, 4.0) + 2)
    train = nap.Ts(poisson(40, 0, 100)).restrict(half)
    fit = bars.events(train, stimuli=np.arange(1.75, 99, 2), domain=(-0.5, 0.5), **SHORT)
    assert fit.curve["mean"].tolist() == pytest.approx([40] * 20, rel=0.15)
    assert bars.events([nap.Ts(own) for own in TRIALS[2:5]], domain=(0, 1), **SHORT).summary["observedTime"] == 3


def test_metadata_name_areas_whose_units_are_the_replicates(nap):
    trains = {unit: nap.Ts(poisson(10 + 30 * (unit % 2), 0, 50)) for unit in range(6)}
    group = nap.TsGroup(trains, time_support=nap.IntervalSet(0, 50), metadata={"area": ["a", "b"] * 3})
    trials = nap.IntervalSet(np.arange(1, 49, 2.0), np.arange(2, 50, 2.0), metadata={"side": ["l", "r"] * 12})
    fit = bars.events(group, stimuli=trials, compare="area", domain=(0, 1), **SHORT)
    assert fit.groups["subjects"].tolist() == [3, 3]
    assert rates(fit, "area") == pytest.approx({"a": 10, "b": 40}, rel=0.15)
    assert len(bars.events(group, stimuli=trials, compare="side", domain=(0, 1), **SHORT).comparisons) == 6
    with pytest.raises(ValueError, match="to_tsgroup"):
        bars.events(group.to_tsd(), domain=(0, 50))


def test_trials_take_labels():
    fit = bars.events(TRIALS, domain=(0, 1), compare=["a", "a", "b", "b", "b", "b"], **SHORT)
    assert [group["trials"] for group in fit.summary["groups"]] == [2, 4]
    with pytest.raises(ValueError, match="each of the 6 trials"):
        bars.events(TRIALS, domain=(0, 1), compare=["a", "b"])
