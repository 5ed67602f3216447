"""Draws of the curve, and the libraries that take a fit."""

import inspect

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from sklearn.utils.estimator_checks import check_estimator

import barsplines as bars
from barsplines.sklearn import expected_failed_checks

SHORT = {"chains": 2, "warmup": 300, "iterations": 400, "no_report": True}
RANDOM = np.random.default_rng(6)
TABLE = pd.DataFrame({"a": RANDOM.uniform(size=120), "b": RANDOM.uniform(size=120), "g": np.resize(["p", "q"], 120)})
TABLE["y"] = np.sin(5 * TABLE["a"]) + 2 * TABLE["b"] ** 2 + RANDOM.normal(0, 0.1, 120)


@pytest.fixture(scope="module")
def fit():
    return bars.normal(TABLE, x="a", y="y", smooths="b", by="g", noise="plain", grid=30, **SHORT)


def test_draws_are_a_matrix_in_the_order_of_the_data(fit):
    new = TABLE.head(4).assign(b=[0.1, np.nan, 0.5, 0.9])
    draws = fit.predict(new, draws=800)
    assert draws.shape == (800, 4)
    assert draws.mean(axis=0) == pytest.approx(fit.predict(new)["mean"].to_numpy(dtype=float), nan_ok=True)


def test_a_term_and_its_slope_are_those_of_the_table(fit):
    for term in "ab":
        rows = fit.terms.query("g == 'q' and term == @term")
        new = {term: rows["x"], "g": "q"}
        assert fit.predict(new, term=term)["mean"].tolist() == pytest.approx(rows["mean"].tolist())
        slopes = fit.predict(new, term=term, slope=True)["mean"]
        assert slopes.tolist() == pytest.approx(rows["slope"].tolist(), abs=1e-5)


def test_arviz_gets_the_curve_and_finds_our_leave_one_out_score(fit):
    arviz = pytest.importorskip("arviz")
    data = fit.to_arviz("q")
    curve = fit.curve.query("g == 'q'")
    assert data.posterior["curve"].mean(["chain", "draw"]).values == pytest.approx(curve["mean"].to_numpy())
    loo = arviz.loo(data)
    elpd = getattr(loo, "elpd", None) or loo.elpd_loo
    assert elpd == pytest.approx(fit.summary["groups"][1]["loo"]["elpd"], abs=0.5)
    assert "sigma" in arviz.summary(data).index


def test_a_plot_has_one_group_or_names_only_a_few(fit):
    ax = fit.plot(Figure().subplots(), group="q", term="b")
    assert ax.lines[0].get_ydata().tolist() == fit.terms.query("g == 'q' and term == 'b'")["mean"].tolist()
    many = bars.normal(TABLE["a"], TABLE["y"], by=np.arange(120) % 12, noise="plain", grid=5, **SHORT)
    ax = many.plot(Figure().subplots())
    assert len(ax.lines) == 12 and ax.get_legend() is None


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.SkipTestWarning")
@pytest.mark.parametrize("kind", ["NormalRegressor", "BinomialClassifier", "TbassRegressor"])
def test_the_estimators_pass_scikit_learns_checks(kind):
    estimator = getattr(bars, kind)(chains=1, warmup=100, iterations=100)
    declares = "expected_failed_checks" in inspect.signature(check_estimator).parameters
    check_estimator(estimator, **({"expected_failed_checks": expected_failed_checks(estimator)} if declares else {}))
