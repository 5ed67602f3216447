"""From a caller's arrays, frames and names to one table, and the columns that play each part."""

import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ._codec import as_times, is_label
from ._foreign import native
from ._units import bare, unit_of, units_of

LABEL_ROLES = ("by", "compare", "curve", "trial", "categorical", "subject")
_ARRAY_NAMES = {"by": "group", "compare": "level", "covariates": "z", "smooths": "s"}


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def listed(value: Any) -> list[Any]:
    """The names of columns that a value may be."""
    return [value] if isinstance(value, (str, int)) else list(value) if isinstance(value, (list, tuple)) else []


def as_frame(values: Any, name: str) -> pd.DataFrame:
    """One column under its own name or this one, or several, numbered from 0 if they have no names."""
    values = bare(native(values))
    if isinstance(values, Mapping):
        values = {key: bare(column) for key, column in values.items()}
    if isinstance(values, (pd.DataFrame, Mapping)):
        return pd.DataFrame(values).reset_index(drop=True)
    if isinstance(values, (pd.Series, pd.Index)):
        return pd.Series(values).reset_index(drop=True).to_frame(name if values.name in (None, "") else values.name)
    dimensions = np.ndim(values)
    if dimensions > 2:
        raise ValueError(f"{name} has {dimensions} dimensions, but may have at most 2")
    if dimensions == 2:
        return pd.DataFrame(values).rename(columns=lambda number: f"{name}{number}").infer_objects()
    return pd.Series(values if dimensions == 1 else [values]).to_frame(name)


@dataclass
class Inputs:
    """A table, and for each option that names columns, the keys of those. Its data must be `native`."""

    frame: pd.DataFrame = field(default_factory=pd.DataFrame)
    roles: dict[str, list[Hashable]] = field(default_factory=dict)
    units: dict[Hashable, str] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Any, given: Mapping[str, Any], single: Mapping[str, bool]) -> "Inputs":
        """Each role is given as names of the data's columns, or as values, which are taken in order."""
        inputs = cls(pd.DataFrame() if data is None else as_frame(data, "x"), units=units_of(data))
        for role, value in given.items():
            if value is not None and (role in ("x", "y", "time") or not isinstance(value, (list, tuple)) or value):
                inputs.roles[role] = inputs._named(value, role) or inputs._added(value, role)
                if single[role] and len(inputs.roles[role]) > 1 and role not in ("x", "trial"):
                    raise ValueError(f"{role} must be one column, but has {len(inputs.roles[role])}")
        return inputs

    def _named(self, value: Any, role: str) -> list[Hashable]:
        keys = listed(value)
        if not isinstance(value, (str, int)) and len(self.frame) in (0, len(keys)):
            return []
        if all(isinstance(key, (str, int)) and key in self.frame.columns for key in keys):
            return keys
        if all(isinstance(key, str) for key in keys):
            lacking = next(key for key in keys if key not in self.frame.columns)
            raise ValueError(f"there is no column {lacking!r} for {role}; the columns are {list(self.frame.columns)}")
        return []

    def _added(self, value: Any, role: str) -> list[Hashable]:
        more = as_frame(value, _ARRAY_NAMES.get(role, role))
        if len(self.frame.columns) > 0 and len(more) != len(self.frame):
            raise ValueError(f"{role} has {len(more)} rows, but the other data have {len(self.frame)}")
        taken = {key for keys in self.roles.values() for key in keys}
        keys = []
        units = units_of(value) or dict.fromkeys(more.columns, unit_of(value))
        for key, column in more.items():
            unit = units.get(key)
            while key in taken or (key in self.frame.columns and not self.frame[key].equals(column)):
                key = f"{key}_{role}"
            self.frame = self.frame.assign(**{"": column}).drop(columns=key, errors="ignore").rename(columns={"": key})
            self.units |= {key: unit} if unit else {}
            keys.append(key)
            taken.add(key)
        return keys

    def x(self) -> Hashable | None:
        """The key of the first input, which the program finds by its name or its place if no role gives it."""
        given = self.roles.get("x") or self.roles.get("time") or [key for key in ("x", "time") if key in self.frame]
        used = [key for keys in self.roles.values() for key in keys]
        spare = (key for key in self.frame if key not in used and not is_label(self.frame[key]))
        return next(iter(given or spare), None)

    def unit(self, key: Hashable | None) -> str | None:
        """What the program counts a column in, if that is known."""
        return "d" if key in self.frame and as_times(self.frame[key]) is not None else self.units.get(key)

    def labelled(self) -> list[Hashable]:
        return [key for role in LABEL_ROLES for key in self.roles.get(role, [])]


def long_traces(x: Any, y: Any, labels: Mapping[str, Any]) -> pd.DataFrame:
    """A row for each point of a frame's columns, or of an array's rows; of its columns if only those suit x."""
    if isinstance(y, pd.DataFrame):
        names, values = y.columns, y.to_numpy(dtype=float).T
    else:
        values = np.asarray(bare(y), dtype=float)
        values = values.T if x is not None and len(x) != values.shape[1] else values
        names = pd.RangeIndex(len(values))
    count, points = values.shape
    x = pd.Series(range(points) if x is None else bare(x))
    if len(x) != points:
        raise ValueError(f"x has {len(x)} values, but the traces have {points}")
    long = pd.DataFrame({"x": x.iloc[np.tile(np.arange(points), count)].array, "y": values.ravel()})
    for role, own in {"curve": names, **{role: own for role, own in labels.items() if own is not None}}.items():
        if np.ndim(own) == 0 or len(own) != count:
            raise ValueError(f"{role} must have a label for each of the {count} traces")
        long[role] = pd.Series(own).repeat(points).array
    return long
