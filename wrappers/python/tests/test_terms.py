import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from sklearn.base import clone

import barsplines as bars

pytestmark = pytest.mark.filterwarnings("ignore::barsplines.BarsWarning")

BRIEF = {"chains": 1, "warmup": 50, "iterations": 50, "noise": "plain"}
SHORT = BRIEF | {"warmup": 400, "iterations": 400}
RANDOM = np.random.default_rng(1)
N = 300
X = pd.DataFrame({"a": RANDOM.uniform(size=N), "z": RANDOM.normal(size=N), "month": RANDOM.uniform(0, 36, N)})
ETA = (np.sin(5 * X["a"]) + 0.7 * np.cos(X["month"] * np.pi / 6) + 0.3 * X["z"]).to_numpy()
CHANCE = 1 / (1 + np.exp(-ETA))
TRIALS = RANDOM.integers(5, 30, N)
WON = RANDOM.binomial(TRIALS, CHANCE)
RESPONSES = {
    "normal": (RANDOM.normal(ETA, 0.3), None, ETA),
    "poisson": (RANDOM.poisson(TRIALS * np.exp(ETA)) / TRIALS, TRIALS, np.exp(ETA)),
    "binomial": (WON / TRIALS, TRIALS, CHANCE),
    "gamma": (RANDOM.gamma(10, np.exp(ETA) / 10), None, np.exp(ETA)),
}


def test_trials_are_a_name_an_array_or_a_number(tmp_path):
    table = pd.DataFrame({"a": X["a"], "won": WON, "n, all": 30})
    table.to_csv(tmp_path / "data.csv", index=False)
    fit = bars.binomial(table, x="a", y="won", trials="n, all", **BRIEF)
    for other in (
        bars.binomial(X["a"], WON, trials=np.full(N, 30), **BRIEF),
        bars.binomial(X["a"], WON, trials=30, **BRIEF),
        bars.binomial(tmp_path / "data.csv", x="a", y="won", trials="n, all", **BRIEF),
    ):
        pd.testing.assert_frame_equal(other.curve, fit.curve)
    ax = fit.plot(Figure().subplots())
    assert ax.get_ylabel() == "probability"
    assert ax.collections[0].get_offsets()[:, 1].tolist() == (WON / 30).tolist()


def test_booleans_and_labels_are_zeros_and_ones():
    won = WON > TRIALS / 2
    expected = bars.binomial(X["a"], won.astype(int), **BRIEF).fitted
    ordered = pd.Categorical(np.where(won, "high", "low"), ["low", "high"], ordered=True)
    for y in (won, np.where(won, "yes", "no"), ordered):
        pd.testing.assert_frame_equal(bars.binomial(X["a"], y, **BRIEF).fitted, expected)


def test_terms_keep_their_names_dates_and_units(tmp_path):
    when = pd.Timestamp("2020-01-01", tz="Europe/Paris") + pd.to_timedelta(np.arange(N), "D")
    table = pd.DataFrame({"when": when, "lag, h": pd.to_timedelta(X["month"], "h"), 7: X["a"]})
    table["kind"], table["y"] = pd.Categorical(TRIALS % 3), RESPONSES["gamma"][0]
    fit = bars.gamma(
        table, x="when", y="y", smooths=["lag, h", 7], covariates="kind", season=pd.Timedelta(weeks=1),
        period={"lag, h": pd.Timedelta(hours=12)}, monotone={7: "down"}, grid=20, **BRIEF,
    )
    assert [term.get("period") for term in fit.summary["terms"]] == [None, 7, 12 * 3600, None]
    assert list(fit.summary["covariates"]) == ["kind[1]", "kind[2]"]
    fit.save(tmp_path)
    for terms in (fit.terms, bars.load(tmp_path).terms):
        terms = dict(list(terms.groupby("term", sort=False)))
        assert terms["when"]["x"].iloc[0] == when[0]
        assert terms["lag, h"]["x"].iloc[-1] == 12 * 3600
        assert terms[7]["mean"].diff().max() < 1e-12
    assert fit.predict(table.head(3))["mean"].tolist() == pytest.approx(fit.fitted["mean"].head(3))
    for name in ("when", 7):
        assert fit.plot(Figure().subplots(), term=name).lines[0].get_ydata().tolist() == terms[name]["mean"].tolist()
    with pytest.raises(ValueError, match="no term 'kind'"):
        fit.plot(term="kind")


@pytest.mark.parametrize("family", RESPONSES)
def test_the_regressor_finds_the_mean_of_each_family(family):
    y, weights, truth = RESPONSES[family]
    model = clone(bars.CurveRegressor(family=family, smooths=["month"], period={"month": 12}, **SHORT))
    found = model.fit(X, y, weights).predict(X[["month", "a", "z"]])
    # About 15 parameters for 300 rows leave a twentieth of the noise's variance.
    assert np.mean((found - truth) ** 2) < 0.2 * np.mean((y - truth) ** 2)
    assert list(model.fit_.summary["covariates"]) == ["z"]


def test_the_regressor_takes_smooths_by_position_or_all():
    y = RESPONSES["normal"][0]
    model = bars.NormalRegressor(smooths=[2], period={-1: 12}, **BRIEF).fit(X.to_numpy(), y)
    assert [(term["name"], term.get("period")) for term in model.fit_.summary["terms"]] == [("x0", None), ("x2", 12)]
    assert model.predict(X.to_numpy()).tolist() == pytest.approx(model.fit_.fitted["mean"])
    model = bars.NormalRegressor(smooths="all", **BRIEF).fit(X.assign(even=TRIALS % 2 == 0), y)
    assert list(model.fit_.terms["term"].unique()) == ["a", "z", "month"]
    with pytest.raises(ValueError, match="no feature 'b'"):
        bars.NormalRegressor(smooths=["b"]).fit(X, y)
    with pytest.raises(ValueError, match="no sample_weight"):
        bars.CurveRegressor(family="gamma").fit(X, np.exp(y), TRIALS)


def test_subjects_get_their_own_curves():
    own = np.repeat(np.linspace(-2, 2, 10), N // 10)
    truth = np.sin(5 * X["a"]) + own
    table = pd.DataFrame({"a": X["a"], "rat": np.arange(N) // 30, "y": truth + RESPONSES["normal"][0] - ETA})
    fit = bars.normal(table, x="a", y="y", subject="rat", **SHORT)
    assert fit.subjects["subject"].nunique() == 10
    assert np.abs(fit.predict(table)["mean"] - truth).max() < 0.7
    assert abs(fit.predict(pd.DataFrame({"a": [0.3]}))["mean"].iloc[0] - np.sin(1.5)) < 0.6
