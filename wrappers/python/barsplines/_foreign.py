"""Other libraries' frames and arrays as those of pandas and NumPy. None of the libraries is imported."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd


def native(values: Any) -> Any:
    """Keeps the names of columns, and makes masked values missing. What needs neither is returned as it is."""
    if isinstance(values, (pd.DataFrame, pd.Series, pd.Index)):
        return values
    if hasattr(values, "time_support") and library_class(values):
        return _timed(values)
    if hasattr(values, "toarray"):
        raise ValueError("sparse data are not supported; give toarray()")
    if isinstance(values, Mapping):
        return {key: native(column) for key, column in values.items()}
    if isinstance(values, np.ndarray) and values.dtype.names:
        return pd.DataFrame({name: native(values[name]) for name in values.dtype.names})
    if isinstance(values, np.ma.MaskedArray):
        return _unmasked(values)
    if isinstance(values, (list, tuple)) and any(isinstance(item, np.ma.MaskedArray) for item in values):
        return [native(item) for item in values]
    return _from_frame(values) if is_frame(values) or _is_column(values) else values


def library_class(value: Any) -> str:
    """The name of its class in Neo or pynapple; empty if it belongs to neither."""
    own = (kind for kind in type(value).__mro__ if kind.__module__.partition(".")[0] in ("neo", "pynapple"))
    return next((kind.__name__ for kind in own), "")


def is_frame(values: Any) -> bool:
    # Asked of the type, since a lazy frame would work to answer.
    return any(hasattr(type(values), name) for name in ("columns", "column_names", "__dataframe__"))


def _is_column(values: Any) -> bool:
    return hasattr(values, "to_pandas") and any(hasattr(values, f"__arrow_c_{kind}__") for kind in ("array", "stream"))


def _from_frame(values: Any) -> Any:
    if not hasattr(values, "to_pandas"):
        raise ValueError(f"a {type(values).__name__} cannot be read; give a data frame that has to_pandas()")
    try:
        return values.to_pandas()
    except ImportError:
        # Polars converts only by way of pyarrow, which need not be installed.
        if is_frame(values):
            return pd.DataFrame(values.to_dict(as_series=False))
        return pd.Series(values.to_list(), name=values.name)


def _timed(values: Any) -> Any:
    """Of pynapple's objects, a Tsd is a series over its times, a TsdFrame a frame, and a Ts just the times."""
    if not hasattr(values, "t"):
        raise ValueError(f"a {type(values).__name__} holds trains, which only events() takes")
    if not hasattr(values, "d"):
        return values.t
    if hasattr(values, "columns"):
        return pd.DataFrame(values.d, pd.Index(values.t, name="time"), values.columns)
    return pd.Series(values.d, values.t) if np.ndim(values.d) == 1 else values.d


def _unmasked(values: Any) -> Any:
    if values.dtype.kind in "fmM":
        return values.filled(np.array("nan" if values.dtype.kind == "f" else "NaT", values.dtype))[()]
    # As objects, whole numbers and text stay the labels that they may be.
    return values.astype(object).filled(np.nan)[()] if values.mask.any() else values.data
