"""Durations, and the quantities that Neo uses, as numbers in a known unit."""

import datetime
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

SECONDS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": 86400}


def _is_quantity(value: Any) -> bool:
    return hasattr(type(value), "rescale")


def _is_duration(values: Any) -> bool:
    if isinstance(values, (datetime.timedelta, np.timedelta64)):
        return True
    if not isinstance(values, (list, tuple, np.ndarray, pd.Series, pd.Index)):
        return False
    kind = getattr(getattr(values, "dtype", None), "kind", "O")
    return kind == "m" or (kind == "O" and types.infer_dtype(values, skipna=True).startswith("timedelta"))


def _quantity_in(values: Any) -> Any:
    """The values if they are a quantity, or the first of a list of quantities."""
    items = values if isinstance(values, (list, tuple)) else [values]
    return next(filter(_is_quantity, items), None)


def unit_of(values: Any) -> str | None:
    """That of the numbers which the program gets for these values; None if they bring none."""
    quantity = _quantity_in(values)
    if quantity is not None:
        return str(quantity.dimensionality.string)
    return "s" if _is_duration(values) else None


def units_of(table: Any) -> dict[Hashable, str]:
    """Of the columns of a frame or a dict."""
    columns = table.items() if isinstance(table, (pd.DataFrame, Mapping)) else []
    return {key: unit for key, column in columns if (unit := unit_of(column))}


def bare(values: Any) -> Any:
    """A quantity's own numbers. NumPy would strip a list of quantities without making their units agree."""
    return values if _quantity_in(values) is None else in_unit(values, unit_of(values), "a list")


def in_unit(values: Any, unit: str | None, name: Hashable) -> Any:
    """Values that bring a unit as numbers in this one, and others as they are. Without one, durations are seconds."""
    if _is_quantity(values):
        if unit is None:
            raise no_unit(name)
        return values.rescale(unit).magnitude[()]
    if _is_duration(values):
        if unit not in (None, *SECONDS):
            raise ValueError(f"{name} holds durations, but the data are in {unit}")
        seconds = np.asarray(pd.to_timedelta(np.ravel(values)) / pd.Timedelta(seconds=1), dtype=float)
        return seconds.reshape(np.shape(values))[()] / SECONDS[unit or "s"]
    if isinstance(values, (list, tuple)) and any(
        _is_quantity(item) or isinstance(item, (datetime.timedelta, np.timedelta64)) for item in values
    ):
        return [in_unit(item, unit, name) for item in values]
    if any(hasattr(type(values), attribute) for attribute in ("to_base_units", "to_value")):
        raise ValueError(f"{name} has a unit that cannot be converted here; give plain numbers")
    return values


def no_unit(name: Hashable) -> ValueError:
    return ValueError(f"{name} has a unit, but the data of the fit had none; give plain numbers, as they were")
