"""Keywords as the program's options."""

import datetime
import difflib
import os
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._units import in_unit


class UnknownSetting(ValueError, TypeError):
    """Bad input to some callers, and a wrong keyword to others."""


def check_names(given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            nearest = difflib.get_close_matches(name, list(known), n=1, cutoff=0)[0]
            raise UnknownSetting(f"there is no setting {name!r}; did you mean {nearest!r}?")


def as_text(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, (datetime.date, np.datetime64)):
        return str(pd.Timestamp(value).round("us").isoformat())
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(as_text, value))
    return str(value)


def as_options(values: Mapping[str, Any], flags: Collection[str] = (), unit: str | None = None) -> list[str]:
    """None leaves a setting to the program. Values that have a unit are converted to this one, which is that of x."""
    options = []
    for name, value in values.items():
        option = "--" + name.replace("_", "-")
        if name in flags:
            if not isinstance(value, (bool, np.bool_, type(None))):
                raise ValueError(f"{name} must be True or False, but is {value!r}")
            options += [option] if value else []
        elif value is not None:
            options.append(f"{option}={as_text(in_unit(value, unit, name))}")
    return options
