"""Bayesian adaptive regression splines. The fits run in the Java program, which the package carries."""

from importlib import import_module
from typing import Any

from ._fit import Fit, load
from ._models import binomial, events, gamma, msim, normal, poisson, tbass
from ._program import BarsWarning, settings

__all__ = [
    "BarsWarning", "Fit", "binomial", "events", "gamma", "load", "msim", "normal", "poisson", "settings", "tbass",
]


def __getattr__(name: str) -> Any:
    """The estimators need scikit-learn, so they are imported only when asked for."""
    if name in ("BinomialClassifier", "CurveRegressor", "NormalRegressor", "TbassRegressor"):
        return getattr(import_module(".sklearn", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
