"""The curve models and TBASS as scikit-learn estimators."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin, RegressorMixin
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_array, check_is_fitted, column_or_1d

from ._codec import is_label
from ._fit import Fit
from ._foreign import native
from ._inputs import as_frame
from ._models import binomial, gamma, normal, poisson, tbass

_Self = TypeVar("_Self", bound="TbassRegressor")
_Curve = TypeVar("_Curve", bound="NormalRegressor")
_Classifier = TypeVar("_Classifier", bound="BinomialClassifier")
_FAMILIES = {"normal": normal, "poisson": poisson, "binomial": binomial, "gamma": gamma}
_SIZES = "sample_weight"


def expected_failed_checks(estimator: Any) -> dict[str, str]:
    """Those of scikit-learn's estimator checks that cannot apply, with the reason for each."""
    names = ["equivalence_on_dense_data", "equivalence_on_sparse_data"]
    reason = "a weight is the precision or the size of a row, and no number of copies; and the fit is by Monte Carlo"
    return {f"check_sample_weight_{name}": reason for name in names} | {"check_sample_weights_invariance": reason}


def _complete(X: Any, estimator: Any, fewest: int) -> pd.DataFrame:
    """Frames may hold labels and dates, and arrays of objects labels."""
    if not isinstance(X, pd.DataFrame):
        labelled = getattr(X, "dtype", None) == object and any(isinstance(cell, str) for cell in np.ravel(X))
        X = X if labelled else check_array(X, ensure_min_samples=fewest, estimator=estimator)
    frame = as_frame(X, "x")
    if frame.isna().any(axis=None):
        raise ValueError("X contains NaN; impute the missing values, or drop their rows")
    return frame


def _target(y: Any, dtype: Any = float) -> NDArray[Any]:
    if y is None:
        raise ValueError("this estimator requires y to be passed, but the target y is None")
    return np.asarray(column_or_1d(check_array(native(y), ensure_2d=False, dtype=dtype, input_name="y"), warn=True))


def _weights(given: Any, y: NDArray[Any]) -> Any:
    weights = None if given is None else check_array(native(given), ensure_2d=False, input_name=_SIZES)
    if weights is not None and weights.shape != y.shape:
        raise ValueError(f"sample_weight has the shape {weights.shape}, but y has {y.shape}")
    return weights


class _Estimator(BaseEstimator):  # type: ignore[misc]
    fit_: Fit

    def _inputs(self, X: Any) -> pd.DataFrame:
        X = native(X)
        frame = _complete(X, self, 2)
        self.n_features_in_ = frame.shape[1]
        self._columns = frame.columns
        self._named = isinstance(X, pd.DataFrame)
        # Whether predictions need an exposure.
        self._sized = False
        if self._named:
            self.feature_names_in_ = np.asarray(X.columns, dtype=object)
        return frame

    def _keywords(self) -> dict[str, Any]:
        keywords = self.get_params(deep=False)
        more = keywords.pop("settings") or {}
        return {"no_report": True, **keywords, **more}

    def _means(self, X: Any) -> NDArray[np.float64]:
        check_is_fitted(self, "fit_")
        X = native(X)
        frame = _complete(X, self, 1)
        if not (isinstance(X, pd.DataFrame) and self._named):
            if frame.shape[1] != self.n_features_in_:
                raise ValueError(
                    f"X has {frame.shape[1]} features, but {type(self).__name__} is expecting"
                    f" {self.n_features_in_} features as input"
                )
            frame.columns = self._columns
        if self._sized:
            frame = frame.assign(**{_SIZES: 1.0})
        return np.asarray(self.fit_.predict(frame)["mean"], dtype=float)

    def __sklearn_tags__(self) -> Any:
        return super().__sklearn_tags__()

    def _more_tags(self) -> dict[str, Any]:
        """For scikit-learn before 1.6."""
        return {"_xfail_checks": expected_failed_checks(self), "binary_only": isinstance(self, ClassifierMixin)}


class _Regressor(RegressorMixin, _Estimator):  # type: ignore[misc]
    def predict(self, X: Any) -> NDArray[np.float64]:
        """The posterior mean. `fit_.predict` has the intervals too."""
        return self._means(X)


class _Curves(_Estimator):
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

    def _fit(self, family: str, X: Any, y: NDArray[Any], sample_weight: Any) -> None:
        if family not in _FAMILIES:
            raise ValueError(f"family must be one of {', '.join(_FAMILIES)}, but is {family!r}")
        frame = self._inputs(X)
        keywords = {name: value for name, value in self._keywords().items() if name != "family"}
        smooths = self._smooths(frame, keywords.pop("smooths"))
        linear = [key for key in frame.columns[1:] if key not in smooths]
        for name in ("period", "monotone"):
            if isinstance(keywords[name], Mapping):
                keywords[name] = {self._feature(key): value for key, value in keywords[name].items()}
        keywords |= {role: frame[keys] for role, keys in (("smooths", smooths), ("covariates", linear)) if keys}
        self._sized = family == "poisson"
        self.fit_ = _FAMILIES[family](frame.iloc[:, :1], **_response(family, y, sample_weight), **keywords)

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


class NormalRegressor(_Regressor, _Curves):
    """A curve in the first feature, and one in each of `smooths`; any other features enter linearly.

    `smooths` lists features by name or position, or is "all". Dicts for `period` and `monotone` name them likewise.
    `settings` holds further keywords of `normal`.
    """

    def fit(self: _Curve, X: Any, y: Any, sample_weight: Any = None) -> _Curve:
        self._fit(getattr(self, "family", "normal"), X, _target(y), sample_weight)
        return self


class BinomialClassifier(ClassifierMixin, _Curves):  # type: ignore[misc]
    """The same curves for the log odds of the second of two classes. A weight is a row's number of trials."""

    def fit(self: _Classifier, X: Any, y: Any, sample_weight: Any = None) -> _Classifier:
        y = _target(y, None)
        check_classification_targets(y)
        self.classes_, second = np.unique(y, return_inverse=True)
        weights = _weights(sample_weight, y)
        count = len(np.unique(second if weights is None else second[weights > 0]))
        if len(self.classes_) != 2 or count == 1:
            raise ValueError(f"Only binary classification is supported, but y has {count} class(es)")
        self._fit("binomial", X, second, sample_weight)
        return self

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """The posterior mean of each class's probability. `fit_.predict` has the intervals too."""
        second = self._means(X)
        return np.column_stack([1 - second, second])

    def predict(self, X: Any) -> NDArray[Any]:
        likelier = self.predict_proba(X).argmax(axis=1)
        return np.asarray(self.classes_[likelier])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags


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
    weights = _weights(weights, y)
    if family == "normal":
        return {"y": y, "weights": weights}
    if family == "gamma":
        if weights is not None:
            raise ValueError("the gamma family takes no sample_weight")
        return {"y": y}
    sizes = np.ones(len(y)) if weights is None else weights.astype(float)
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
        self.fit_ = tbass(self._inputs(X), _target(y), **self._keywords())
        return self
