import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import barsplines as bars
from barsplines import _program

SHORT = {"chains": 2, "warmup": 200, "iterations": 300}
PLAIN = {**SHORT, "noise": "plain", "grid": 20}
RANDOM = np.random.default_rng(1)
X = np.sort(RANDOM.uniform(size=90))
Y = np.sin(6 * X) + RANDOM.normal(0, 0.1, 90)


def axes(fit):
    return fit.plot(Figure().subplots())


def test_arrays_frames_and_paths_give_the_commands_numbers(home, tmp_path):
    path = home / "examples/data/motorcycle.csv"
    options = ["--seed=7", "--iterations=500", "--warmup=500", f"--out={tmp_path}"]
    _program.Command(["normal", str(path), *options], {}).run()
    expected = pd.read_csv(tmp_path / "curve.csv", float_precision="round_trip")
    frame = pd.read_csv(path, float_precision="round_trip")
    for data in [(path,), (frame,), (frame["times"].to_numpy(), list(frame["accel"]))]:
        fit = bars.normal(*data, seed=7, iterations=500, warmup=500)
        pd.testing.assert_frame_equal(fit.curve, expected, check_exact=True)
    assert bars.load(tmp_path).summary["settings"]["seed"] == 7


def test_a_fit_predicts_plots_shows_and_survives_saving(tmp_path):
    soil = pd.Series(np.resize([10, 2, 3], 90), dtype="category", name="soil, type")
    fit = bars.normal(X, Y + 2 * (soil == 3), covariates=soil, **PLAIN)
    assert fit.summary["covariates"]["soil; type[3]"]["mean"] == pytest.approx(2, abs=0.1)
    assert (fit.fitted["x"] == X).all() and list(fit.fitted["soil, type"]) == list(soil)
    assert fit.posterior()["sigma"].shape == (2, 300)
    assert "peak location" in repr(fit) and fit._repr_html_().startswith("<iframe")
    assert (axes(fit).lines[0].get_ydata() == fit.curve["mean"]).all()
    fit.save(tmp_path)
    fit.save(tmp_path)
    for same in (bars.load(tmp_path), pickle.loads(pickle.dumps(fit))):
        pd.testing.assert_frame_equal(same.fitted, fit.fitted)
        assert (same.predict({"soil, type": soil, "x": X})["mean"] == fit.fitted["mean"]).all()
    (tmp_path / "summary.json").write_text("mine")
    with pytest.raises(FileExistsError):
        fit.save(tmp_path)


@pytest.mark.parametrize("labels", [
    ["null", "NA", " a", "a", "", "# b", "=1", "two\nlines", "caf\u00e9", "cafe\u0301"],
    ["01", "1", "1.0"],
    ["=1+1", "'=1+1", "''=1+1", "-1", "'-1", "= "],
    [0.1, 0.3, 0.1 + 0.2],
    [True, False],
    list(pd.to_datetime(["2020-01-01", "2021-01-01"])),
])
def test_labels_come_back_as_they_went(labels):
    column = pd.Series(labels * (90 // len(labels)))
    fit = bars.normal(X, Y, by=column, **PLAIN)
    assert fit.groups["group"].tolist() == labels
    assert fit.predict({"x": 0.5, "group": labels})["group"].tolist() == labels
    assert fit.posterior(labels[1])["sigma"].shape == (2, 300)


@pytest.mark.parametrize("x", [
    pd.date_range("2024-03-30 00:00:00.000000001", periods=90, freq="61min", tz="Europe/Paris"),
    pd.date_range("1890-01-01", periods=90),
    pd.Index(np.arange(20210101, 20210191)[:31].repeat(3)[:90]),
])
def test_dates_and_numbers_come_back_as_they_went(x):
    fit = bars.normal(pd.Series(Y, x), **PLAIN)
    assert fit.fitted["x"].tolist() == x.tolist()
    assert fit.curve["x"].iloc[-1] == (x[-1].round("us") if isinstance(x, pd.DatetimeIndex) else x[-1])
    assert (fit.predict(x[:3])["mean"] == fit.fitted["mean"][:3]).all()
    assert len(axes(fit).collections) == 2


def test_months_are_bins_of_their_own_lengths():
    months = pd.period_range("2020-01", periods=24, freq="M")
    fit = bars.poisson(months, 1000 * np.asarray(months.days_in_month), **PLAIN)
    assert np.allclose(fit.curve["mean"], 1000, rtol=0.005)
    assert np.allclose(axes(fit).collections[0].get_offsets()[:, 1], 1000, rtol=0.005)


def test_warnings_and_errors_are_pythons(monkeypatch):
    with pytest.warns(bars.BarsWarning, match="dropped 1 of 90") as caught:
        fit = bars.normal(X, np.where(X == X[3], np.nan, Y), **PLAIN)
    assert caught[0].filename == __file__ and 4 not in fit.fitted["row"].values
    for message, call in {
        "did you mean 'chains'": lambda: bars.normal(X, Y, chians=2),
        "row 1, column 'y'.*whole number": lambda: bars.poisson(X, Y),
        "y has 89 rows": lambda: bars.normal(X, Y[1:]),
        "no column 'z'": lambda: bars.normal(pd.DataFrame({"x": X, "y": Y}), by="z"),
        "no such file": lambda: bars.normal("-absent.csv"),
    }.items():
        with pytest.raises(ValueError, match=message):
            call()
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(RuntimeError, match="needs Java 17"):
        bars.normal(X, Y)


def test_tbass_takes_frames_and_arrays():
    frame = pd.DataFrame({"y": X, 0: RANDOM.uniform(size=90), "kind": pd.Categorical(np.resize([1, 2], 90))})
    fit = bars.tbass(frame, Y, nu=np.inf, **SHORT)
    assert fit.sensitivity["input"].tolist() == ["y", 0, "kind"]
    assert fit.sensitivity["total"].idxmax() == 0
    assert np.allclose(fit.predict(frame.iloc[:, ::-1])["mean"], fit.fitted["mean"])
    assert (axes(fit).collections[0].get_offsets()[:, 1] == Y).all()


def test_tbass_takes_curves_as_outputs():
    fit = bars.tbass(X, pd.DataFrame({0.5: Y, 1.5: 2 * Y}), **SHORT)
    assert fit.sensitivity_along["output"].tolist() == [0.5, 1.5]
    first, second = fit.predict([0.3])["mean"]
    assert second == pytest.approx(2 * first)


def test_msim_takes_traces_in_rows_or_columns():
    peaks = np.linspace(0.4, 0.6, 6)
    traces = np.exp(-(((X - peaks[:, None]) / 0.1) ** 2)) + RANDOM.normal(0, 0.02, (6, 90))
    fit = bars.msim(X, traces, shapes=range(1, 2), **SHORT)
    assert fit.curves["curve"].tolist() == list(range(6))
    assert np.allclose(fit.curves["m"], peaks, atol=0.02)
    assert np.allclose(fit.predict(X, traces[:2])["m"], peaks[:2], atol=0.02)
    assert len(axes(fit).lines) == 1
    wide = pd.DataFrame(np.column_stack([X, traces.T]), columns=["time", *range(6)])
    pd.testing.assert_frame_equal(bars.msim(wide, shapes=1, **SHORT).curves, fit.curves)


@pytest.mark.parametrize("regressor", [bars.NormalRegressor, bars.TbassRegressor])
def test_regressors_work_in_a_pipeline_and_in_cross_validation(regressor):
    features = np.column_stack([RANDOM.permutation(X), RANDOM.normal(size=90)])
    y = np.sin(6 * features[:, 0]) + features[:, 1] + RANDOM.normal(0, 0.05, 90)
    model = make_pipeline(StandardScaler(), regressor(chains=1, warmup=3000, iterations=1000))
    assert cross_val_score(model, features, y, cv=2, error_score="raise").min() > 0.9
