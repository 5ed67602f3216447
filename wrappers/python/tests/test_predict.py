"""Predictions keep the order of the new data, and the units of the fit."""

import pickle
from pathlib import Path

import neo
import numpy as np
import pandas as pd
import pytest
import quantities as pq

import barsplines as bars

SHORT = {"chains": 1, "warmup": 200, "iterations": 300, "no_report": True}
PLAIN = {**SHORT, "noise": "plain", "grid": 20}
RANDOM = np.random.default_rng(5)
T = np.arange(1.0, 61)
Y = T / 10 + RANDOM.normal(0, 0.05, 60)
GROUP = np.resize([1, 2], 60)


def near(expected):
    return pytest.approx(expected, abs=0.05, nan_ok=True)


def test_rows_keep_their_order_and_their_places():
    fit = bars.normal(T, Y + 10 * (GROUP == 2), by=GROUP, **PLAIN)
    found = fit.predict({"x": np.ma.masked_equal([30, -1, 30, 10], -1), "group": [2, 1, 1, 2]})
    assert found["mean"].tolist() == near([13, np.nan, 3, 11])
    assert found["row"].tolist() == [1, 2, 3, 4] and found["group"].dropna().tolist() == [2, 1, 2]
    every = fit.predict([30, np.nan, 10])
    assert every["mean"].tolist() == near([3, np.nan, 1, 13, np.nan, 11])
    assert every["group"].tolist() == [1, 1, 1, 2, 2, 2]


def test_a_regressor_with_groups_keeps_the_order():
    table = pd.DataFrame({"t": T, "g": GROUP})
    model = bars.TbassRegressor(settings={"by": table["g"].rename("h")}, chains=1, warmup=200, iterations=300)
    fit = model.fit(table[["t"]], Y + 10 * (GROUP == 2)).fit_
    expected = fit.fitted.sort_values("row")["mean"].tolist()
    assert model.predict(table.rename(columns={"g": "h"})).tolist() == pytest.approx(expected)


def test_the_outputs_of_a_row_stay_together():
    found = bars.tbass(T, pd.DataFrame({"a": Y, "b": 2 * Y}), **SHORT).predict([30, np.nan, 10])
    assert found["output"].tolist() == ["a", "b"] * 3
    assert found["mean"].tolist() == pytest.approx([3, 6, np.nan, np.nan, 1, 2], rel=0.05, nan_ok=True)


def test_traces_keep_their_order_across_groups():
    def traces(ids, groups, peaks):
        rows = pd.DataFrame({"id": ids, "g": groups, "m": peaks}).merge(pd.DataFrame({"x": T / 60}), how="cross")
        return rows.assign(y=np.exp(-(((rows["x"] - rows["m"]) / 0.1) ** 2)) + RANDOM.normal(0, 0.02, len(rows)))

    table = traces(range(10), ["a", "b"] * 5, np.linspace(0.4, 0.6, 10))
    fit = bars.msim(table, x="x", y="y", curve="id", by="g", shapes=1, **SHORT)
    peaks = [0.55, 0.45, np.nan, 0.5]
    found = fit.predict(traces([21, 20, 23, 22], list("baab"), peaks))
    assert found["curve"].tolist() == [21, 20, 23, 22]
    assert found["m"].tolist() == pytest.approx(peaks, abs=0.02, nan_ok=True)


@pytest.mark.parametrize("x", [T * pq.min, pd.to_timedelta(T, unit="min")])
def test_new_times_are_converted_to_the_unit_of_the_fit(x, tmp_path):
    bars.normal(x, Y, **PLAIN).save(tmp_path)
    fit = bars.load(tmp_path)
    half = pd.Timedelta(minutes=30)
    for new in ([0.5] * pq.h, [1800 * pq.s], {"X": [0.5] * pq.h}, half, {"x": [half]}):
        assert fit.predict(new)["mean"].tolist() == near([3])
    with pytest.raises(ValueError, match="convert"):
        fit.predict([30] * pq.m)


def test_times_are_refused_where_the_fit_had_plain_numbers():
    fit = bars.normal(T, Y, **PLAIN)
    for new in ([30] * pq.min, pd.to_timedelta(["30min"]), pd.DataFrame({"x": pd.to_timedelta(["30min"])})):
        with pytest.raises(ValueError, match="has a unit, but the data of the fit had none"):
            fit.predict(new)
    with pytest.raises(ValueError, match="number"):
        fit.predict(pd.to_datetime(["2020-01-01"]))
    assert fit.predict({"x": [30], "unused": pd.to_timedelta(["1s"])})["mean"].tolist() == near([3])


def test_options_are_in_the_unit_of_x():
    trains = [neo.SpikeTrain(np.sort(RANDOM.random(20)) * pq.s, t_stop=1 * pq.s) for _ in range(5)]
    fit = bars.events(trains, domain=(0 * pq.ms, 800 * pq.ms), **PLAIN)
    assert fit.curve["x"].iloc[[0, -1]].tolist() == [0, 0.8]
    assert fit.predict([800] * pq.ms)["mean"][0] == pytest.approx(fit.curve["mean"].iloc[-1])
    assert bars.normal(T * pq.min, Y, domain=[0, 1] * pq.h, **PLAIN).curve["x"].iloc[-1] == 60
    for same in ([pd.to_timedelta(train.magnitude, unit="s") for train in trains], 1000 * np.array(trains) * pq.ms):
        assert np.allclose(bars.events(same, domain=[0, 800] * pq.ms, **PLAIN).curve["mean"], fit.curve["mean"])
    with pytest.raises(ValueError, match="domain has a unit"):
        bars.events(T, domain=(0 * pq.ms, 800 * pq.ms))
    days = pd.Timestamp("2020-01-01") + pd.to_timedelta(T, unit="D")
    by_duration, by_number = (bars.events(days, bin_width=width, **PLAIN) for width in (pd.Timedelta(days=2), 2))
    pd.testing.assert_frame_equal(by_duration.curve, by_number.curve)


def test_stimuli_are_in_the_unit_of_the_events():
    for stimuli in ([10, 30] * pq.s, {"time": [10, 30] * pq.s}, pd.to_timedelta([10, 30], unit="s")):
        fit = bars.events({"time": 1000 * T * pq.ms}, stimuli=stimuli, domain=(500, 5500), **PLAIN)
        assert (fit.summary["events"], fit.summary["trials"]) == (10, 2)


def test_a_fit_that_the_first_release_stored_still_predicts():
    folder = Path(__file__).with_name("fit-0.1.0")
    fit = bars.load(folder)
    # A pickle of that release has no attribute for the units.
    del vars(fit._codec)["units"]
    for stored in (bars.load(folder), pickle.loads(pickle.dumps(fit))):
        found = stored.predict({"x": pd.to_timedelta(T[:4], unit="min"), "group": ["=a", "b"] * 2})
        assert found["mean"].tolist() == pytest.approx(stored.fitted.sort_values("row")["mean"][:4].tolist())
        assert found["group"].tolist() == ["=a", "b"] * 2
