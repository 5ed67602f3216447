"""The Normal and TBASS models as scikit-learn regressors."""

from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted

from ._fit import Fit
from ._foreign import native
from ._inputs import as_frame
from ._models import normal, tbass

_Self = TypeVar("_Self", bound="_Regressor")


def _complete(X: Any) -> pd.DataFrame:
    frame = as_frame(X, "x")
    if frame.isna().any(axis=None):
        raise ValueError("X has missing values; impute them, or drop their rows")
    return frame


class _Regressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    fit_: Fit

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
        return np.asarray(self.fit_.predict(frame)["mean"], dtype=float)


class NormalRegressor(_Regressor):
    """A curve in the first feature; any others enter linearly. `settings` holds further keywords of `normal`."""

    def __init__(
        self,
        *,
        noise: Any = None,
        knots: str | None = None,
        seed: int | None = None,
        chains: int | None = None,
        warmup: int | None = None,
        iterations: int | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        self.noise = noise
        self.knots = knots
        self.seed = seed
        self.chains = chains
        self.warmup = warmup
        self.iterations = iterations
        self.settings = settings

    def fit(self: _Self, X: Any, y: Any, sample_weight: Any = None) -> _Self:
        frame = self._inputs(X)
        y = np.ravel(native(y))
        others = frame.iloc[:, 1:] if frame.shape[1] > 1 else None
        self.fit_ = normal(frame.iloc[:, :1], y, covariates=others, weights=sample_weight, **self._keywords())
        return self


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
