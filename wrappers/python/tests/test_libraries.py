"""The frames and series of other libraries."""

import numpy as np
import pandas as pd
import pytest

import barsplines as bars

SHORT = {"chains": 1, "warmup": 200, "iterations": 300}
PLAIN = {**SHORT, "noise": "plain", "grid": 20, "no_report": True}
RANDOM = np.random.default_rng(4)
X, Z = np.linspace(0, 10, 80), RANDOM.random(80)
Y = np.sin(X) + Z + RANDOM.normal(0, 0.1, 80)


@pytest.fixture(params=["polars", "polars without pyarrow", "pyarrow", "records"])
def frame(request, monkeypatch):
    if request.param == "records":
        return lambda columns: pd.DataFrame(columns).to_records(index=False)
    if request.param == "pyarrow":
        return pytest.importorskip("pyarrow").table
    polars = pytest.importorskip("polars")
    if request.param != "polars":
        def refuse(self):
            raise ModuleNotFoundError("pyarrow")

        monkeypatch.setattr(polars.DataFrame, "to_pandas", refuse)
    return polars.DataFrame


def test_columns_are_matched_by_name(frame):
    expected = bars.normal(X, Y, covariates=Z, **PLAIN).fitted["mean"]
    fit = bars.normal(frame({"y": Y, "b": Z, "a": X}), x="a", y="y", covariates="b", **PLAIN)
    assert (fit.predict(frame({"b": Z, "a": X}))["mean"] == expected).all()
    model = bars.NormalRegressor(noise="plain", **SHORT).fit(frame({"a": X, "b": Z}), Y)
    assert (model.predict(frame({"b": Z, "a": X})) == expected).all()
    with pytest.raises(ValueError, match="'b'"):
        model.predict(frame({"c": Z, "a": X}))
    events = bars.events(frame({"trial": [1, 2] * 40, "time": Z}), domain=(0, 1), **PLAIN).summary
    assert (events["events"], events["trials"]) == (80, 2)


def test_polars_keeps_zones_and_nulls_and_a_lazy_frame_is_refused():
    polars = pytest.importorskip("polars")
    times = pd.date_range("2024-03-30", periods=80, freq="h", tz="Europe/Paris")
    table = polars.DataFrame({"when": list(times.to_pydatetime()), "y": [None, *Y[1:]]})
    assert bars.normal(table["when"], table["y"], **PLAIN).fitted["when"].tolist() == times[1:].tolist()
    assert bars.normal(polars.Series(X), polars.Series(Y), **PLAIN).fitted["y"].tolist() == Y.tolist()
    with pytest.raises(ValueError, match="LazyFrame cannot be read"):
        bars.normal(table.lazy())


def test_pynapple_series_are_over_their_times():
    nap = pytest.importorskip("pynapple")
    expected = bars.normal(X, Y, **PLAIN).fitted["mean"]
    fit = bars.normal(nap.Tsd(X, Y), **PLAIN)
    assert np.allclose(fit.predict(nap.Ts(X))["mean"], expected)
    table = nap.TsdFrame(X, np.column_stack([Z, Y]), columns=["z", "signal"])
    assert np.allclose(bars.normal(table, x="time", y="signal", **PLAIN).fitted["mean"], expected)
    trials = [nap.Ts(np.sort(Z[:count]), time_support=nap.IntervalSet(0, 1)) for count in (30, 50)]
    assert bars.events(trials, **PLAIN).summary["events"] == 80
    with pytest.raises(ValueError, match="only events"):
        bars.normal(nap.TsGroup({1: nap.Ts(X)}))
