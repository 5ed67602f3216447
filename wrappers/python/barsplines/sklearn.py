"""The curve models and TBASS as scikit-learn regressors."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted

from ._codec import is_label
from ._fit import Fit
from ._foreign import native
from ._inputs import as_frame
from ._models import binomial, gamma, normal, poisson, tbass

_Self = TypeVar("_Self", bound="_Regressor")
_Curve = TypeVar("_Curve", bound="NormalRegressor")
_FAMILIES = {"normal": normal, "poisson": poisson, "binomial": binomial, "gamma": gamma}
_SIZES = "sample_weight"


def _complete(X: Any) -> pd.DataFrame:
    frame = as_frame(X, "x")
    if frame.isna().any(axis=None):
        raise ValueError("X has missing values; impute them, or drop their rows")
    return frame


class _Regressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    fit_: Fit
    # Whether predictions need an exposure.
    _sized = False

    def _inputs(self, X: Any) -> pd.DataFrame:
        X = native(X)
        frame = _complete(X)
        self.n_features_in_ = frame.shape[1]
        self._columns = frame.columns
        self._named = isinstance(X, pd.DataFrame)
        if self._named:
            self.feature_names_in_ = np.asarray(X.columns, dtype=object)
        return frame

    def _keywords(self) -> dict[str, Any]:
        keywords = self.get_params(deep=False)
        more = keywords.pop("settings") or {}
        return {"no_report": True, **keywords, **more}

    def predict(self, X: Any) -> NDArray[np.float64]:
        """The posterior mean. `fit_.predict` has the intervals too."""
        check_is_fitted(self, "fit_")
        X = native(X)
        frame = _complete(X)
        if not (isinstance(X, pd.DataFrame) and self._named):
            if frame.shape[1] != self.n_features_in_:
                raise ValueError(f"X has {frame.shape[1]} features, but the fit had {self.n_features_in_}")
            frame.columns = self._columns
        if self._sized:
            frame = frame.assign(**{_SIZES: 1.0})
        return np.asarray(self.fit_.predict(frame)["mean"], dtype=float)


class NormalRegressor(_Regressor):
    """A curve in the first feature, and one in each of `smooths`; any other features enter linearly.

    `smooths` lists features by name or position, or is "all". Dicts for `period` and `monotone` name them likewise.
    `settings` holds further keywords of `normal`.
    """

    def __init__(
        self,
        *,
        smooths: str | Sequence[Hashable] | None = None,
        period: Any = None,
        season: Any = None,
        monotone: str | Mapping[Hashable, str] | None = None,
        noise: Any = None,
        knots: str | None = None,
        seed: int | None = None,
        chains: int | None = None,
        warmup: int | None = None,
        iterations: int | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        self.smooths = smooths
        self.period = period
        self.season = season
        self.monotone = monotone
        self.noise = noise
        self.knots = knots
        self.seed = seed
        self.chains = chains
        self.warmup = warmup
        self.iterations = iterations
        self.settings = settings

    def fit(self: _Curve, X: Any, y: Any, sample_weight: Any = None) -> _Curve:
        frame = self._inputs(X)
        keywords = self._keywords()
        family = keywords.pop("family", "normal")
        if family not in _FAMILIES:
            raise ValueError(f"family must be one of {', '.join(_FAMILIES)}, but is {family!r}")
        smooths = self._smooths(frame, keywords.pop("smooths"))
        linear = [key for key in frame.columns[1:] if key not in smooths]
        for name in ("period", "monotone"):
            if isinstance(keywords[name], Mapping):
                keywords[name] = {self._feature(key): value for key, value in keywords[name].items()}
        keywords |= {role: frame[keys] for role, keys in (("smooths", smooths), ("covariates", linear)) if keys}
        self._sized = family == "poisson"
        self.fit_ = _FAMILIES[family](frame.iloc[:, :1], **_response(family, y, sample_weight), **keywords)
        return self

    def _smooths(self, frame: pd.DataFrame, given: Any) -> list[Hashable]:
        if isinstance(given, str) and given == "all" and given not in frame:
            return [key for key in frame.columns[1:] if not is_label(frame[key])]
        keys = dict.fromkeys(map(self._feature, [] if given is None else [given] if np.ndim(given) == 0 else given))
        return [key for key in keys if key != frame.columns[0]]

    def _feature(self, key: Any) -> Any:
        if key in self._columns:
            return key
        if isinstance(key, (int, np.integer)) and -len(self._columns) <= key < len(self._columns):
            return self._columns[key]
        raise ValueError(f"there is no feature {key!r}; the features are {list(self._columns)}")


class CurveRegressor(NormalRegressor):
    """The same for the `family` "normal", "poisson", "binomial" or "gamma". It predicts the mean of y.

    As in scikit-learn's own models, a weight is the exposure of a Poisson rate, or the trials of a proportion.
    """

    def __init__(
        self,
        *,
        family: str = "normal",
        smooths: str | Sequence[Hashable] | None = None,
        period: Any = None,
        season: Any = None,
        monotone: str | Mapping[Hashable, str] | None = None,
        noise: Any = None,
        knots: str | None = None,
        seed: int | None = None,
        chains: int | None = None,
        warmup: int | None = None,
        iterations: int | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__(
            smooths=smooths,
            period=period,
            season=season,
            monotone=monotone,
            noise=noise,
            knots=knots,
            seed=seed,
            chains=chains,
            warmup=warmup,
            iterations=iterations,
            settings=settings,
        )
        self.family = family


def _response(family: str, y: Any, weights: Any) -> dict[str, Any]:
    """The keywords that give a family its response."""
    y = np.ravel(native(y))
    if family == "normal":
        return {"y": y, "weights": weights}
    if family == "gamma":
        if weights is not None:
            raise ValueError("the gamma family takes no sample_weight")
        return {"y": y}
    sizes = np.ones(len(y)) if weights is None else np.ravel(native(weights)).astype(float)
    if len(sizes) != len(y):
        raise ValueError(f"sample_weight has {len(sizes)} rows, but y has {len(y)}")
    counts = y.astype(float) * sizes
    counts = np.where(np.isclose(counts, counts.round(), rtol=1e-6), counts.round(), counts)
    return {"y": counts, "exposure" if family == "poisson" else "trials": pd.Series(sizes, name=_SIZES)}


class TbassRegressor(_Regressor):
    """A robust surface in all features. `settings` holds further keywords of `tbass`."""

    def __init__(
        self,
        *,
        nu: float | str | None = None,
        seed: int | None = None,
        chains: int | None = None,
        warmup: int | None = None,
        iterations: int | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        self.nu = nu
        self.seed = seed
        self.chains = chains
        self.warmup = warmup
        self.iterations = iterations
        self.settings = settings

    def fit(self: _Self, X: Any, y: Any) -> _Self:
        self.fit_ = tbass(self._inputs(X), np.ravel(native(y)), **self._keywords())
        return self
