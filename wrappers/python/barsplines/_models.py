"""One function for each model."""

from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _program, _recording, _spikes, _terms
from ._codec import Codec
from ._fit import Fit
from ._foreign import native
from ._inputs import Inputs, is_path, listed, long_traces
from ._options import as_options, check_names
from ._program import Command, here
from ._units import unit_of


def normal(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a curve to measurements: `normal(x, y)`, or `normal(frame_or_path, x="time", y="signal")`.

    `weights`, `covariates`, `smooths`, `subject`, `by` and `compare` are names of columns, or arrays. `period` and
    `monotone` are a value for the curve in x, or a dict with one for any of the curves' columns.
    `settings("normal")` lists all keywords.
    """
    return _fit("normal", *_arranged(first, second, data, settings))


def poisson(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a rate to counts in bins. It takes its data as `normal` does, with `trials` or `exposure`."""
    return _fit("poisson", *_arranged(first, second, data, settings))


def binomial(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a probability. It takes its data as `normal` does.

    y is 0 and 1, booleans or two labels; or successes out of `trials`, which is a column's name, an array or a number.
    """
    return _fit("binomial", *_arranged(first, second, data, settings))


def gamma(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a mean to positive, skewed values. It takes its data as `normal` does."""
    return _fit("gamma", *_arranged(first, second, data, settings))


def tbass(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a robust surface to many inputs: `tbass(X, y)`, or `tbass(frame_or_path, y="strength")`.

    Several columns of y are curves as outputs.
    """
    return _fit("tbass", *_arranged(first, second, data, settings))


def msim(first: Any = None, second: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Sorts and aligns traces: `msim(x, traces)`, `msim(traces)`, `msim(x, y, curve=labels)`, or a frame or path.

    The traces are the rows of an array, or the columns of a frame. `shapes` is a number, a range, or (least, most).
    """
    shapes: Any = settings.get("shapes")
    if np.ndim(shapes) == 1:
        settings["shapes"] = f"{np.min(np.asarray(shapes))}-{np.max(np.asarray(shapes))}"
    data, settings = _arranged(first, second, data, settings)
    x: Any = settings.get("x")
    y: Any = settings.get("y")
    if data is None and y is None and np.ndim(x) == 2:
        x, y = None, x
    if data is None and np.ndim(y) == 2:
        by = settings.get("by")
        data = long_traces(x, y, {"curve": settings.get("curve"), "group": by}).dropna(subset="y")
        settings |= {"x": "x", "y": "y", "curve": "curve", "by": None if by is None else "group"}
        return _fit("msim", data, settings, {"x": unit_of(x), "y": unit_of(y)})
    return _fit("msim", data, settings)


def events(first: Any = None, /, *, data: Any = None, **settings: Any) -> Fit:
    """Fits a rate to event times: `events(times, domain=(0, 1))`.

    The times are an array, a frame or a path; a list of trials, for which `by` and `compare` label the trials; a dict
    of units; or an object of Neo or pynapple. With `stimuli`, trains are cut into trials around those times.
    """
    settings = {"write_events": True} | _native(settings)
    if not _spikes.is_trains(first):
        first = native(first)
        if first is None or is_path(first) or isinstance(first, (pd.DataFrame, dict)):
            return _fit("events", native(data) if first is None else first, settings)
        if settings.get("raster") is None:
            return _fit("events", native(data), settings | {"time": first})
    if settings.get("time") is not None:
        raise ValueError("time names a column, so give the events as a data frame")
    table, timed = _recording.as_table(first, settings)
    return _fit("events", table, settings, {"time": "s" if timed or unit_of(settings.get("raster")) else None})


def _native(settings: dict[str, Any]) -> dict[str, Any]:
    """Stimuli and periods may be intervals, which are no table of data."""
    return {name: value if name in ("stimuli", "observed") else native(value) for name, value in settings.items()}


def _arranged(first: Any, second: Any, data: Any, settings: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Two positions are x and y. One is the data, unless it is a series over its index or y is given as values."""
    timed = hasattr(first, "time_support")
    first, second, data, settings = native(first), native(second), native(data), _native(settings)
    y = settings.get("y")
    is_table = is_path(first) or (isinstance(first, (pd.DataFrame, dict)) and (y is None or np.ndim(y) == 0))
    if second is None and data is None and is_table:
        return first.reset_index() if timed else first, settings
    if second is None and y is None and isinstance(first, pd.Series):
        first, second = first.index, first
    for role, value in (("x", first), ("y", second)):
        if value is not None:
            if settings.get(role) is not None:
                raise ValueError(f"{role} is given twice")
            settings[role] = value
    return data, settings


def _fit(model: str, data: Any, settings: dict[str, Any], units: Mapping[Hashable, str | None] | None = None) -> Fit:
    """`units` are those of columns that no longer show them."""
    kinds = _program.settings(model)["type"]
    check_names(settings, kinds.index)
    trials: Any = settings.get("trials")
    if model == "binomial" and (isinstance(trials, str) and not trials.isdigit() or np.ndim(trials) > 0):
        kinds = kinds.mask(kinds.index == "trials", "column")
    codec = Codec(units={})
    sent = unit = inputs = None
    files = {}
    grouping = _grouping(settings)
    if is_path(data):
        _require_names(settings, kinds)
    else:
        inputs = _inputs(model, data, settings, kinds)
        inputs.units |= {key: own for key, own in (units or {}).items() if own}
        sent, unit = inputs.frame, inputs.unit(inputs.x())
        files["data"] = codec.encode(sent, [*inputs.labelled(), *grouping])
        settings |= {role: [codec.name_of(key) for key in keys] for role, keys in inputs.roles.items()}
        codec.units = {codec.name_of(key): own for key, own in inputs.units.items()}
        codec.units |= {"": inputs.units[inputs.x()]} if inputs.x() in inputs.units else {}
    for name in _recording.given_as_values(settings):
        files[name] = codec.encode(_recording.times_table(settings[name], name, unit or "s", grouping), grouping)
        settings[name] = here(name)
    settings |= _terms.spelled(settings, inputs, codec)
    options = as_options({**settings, "out": here("out")}, kinds.index[kinds == "flag"], unit)
    command = Command([model, *options, "--", str(Path(data).absolute()) if is_path(data) else here("data")], files)
    text, results = command.run()
    return Fit(results, codec, text.decode("utf-8"), sent, command)


def _grouping(settings: dict[str, Any]) -> list[Any]:
    """Beside stimuli, the names of the group columns, which either table may have."""
    roles = ("by", "compare") if settings.get("stimuli") is not None else ()
    return [key for role in roles for key in listed(settings.get(role))]


def _require_names(settings: dict[str, Any], kinds: pd.Series) -> None:
    for role, value in settings.items():
        if kinds[role].startswith("column") and not isinstance(value, (str, int, list, tuple, type(None))):
            raise ValueError(f"with a file, {role} must name its columns")


def _inputs(model: str, data: Any, settings: dict[str, Any], kinds: pd.Series) -> Inputs:
    given = {role: settings[role] for role in kinds.index[kinds.str.startswith("column")] if role in settings}
    if settings.get("stimuli") is not None:
        given = {role: value for role, value in given.items() if role not in ("by", "compare") or not listed(value)}
    # Where names clash the inputs keep theirs, since predictions need them.
    given = dict(sorted(given.items(), key=lambda role: {"x": 0, "time": 0, "y": 2}.get(role[0], 1)))
    inputs = Inputs.of(data, given, (kinds == "column") & ((kinds.index != "y") | (model != "tbass")))
    if inputs.frame.columns.empty:
        raise ValueError(f"{model} needs data: arrays, a data frame or a path")
    if model == "binomial":
        _terms.order_outcomes(inputs)
    return inputs
