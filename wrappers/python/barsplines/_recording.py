"""Trains, stimuli and observed periods as the tables and settings of `bars events`."""

from collections.abc import Collection, Hashable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._foreign import library_class, native
from ._inputs import as_frame, is_path, listed
from ._program import caution
from ._spikes import Train, Units, seconds, units_of_trains
from ._units import SECONDS, in_unit, unit_of

_LABEL_COLUMNS = {"by": "group", "compare": "level", "subject": "subject"}


def as_table(value: Any, settings: dict[str, Any]) -> tuple[pd.DataFrame, bool]:
    """A row for each event, and one without a time for each silent trial; and whether the times are in seconds.

    It changes the settings to suit that table.
    """
    cut = settings.get("stimuli") is not None
    units = units_of_trains(value, cut)
    units = _labelled(units if cut else _on_own_clocks(units), settings)
    trains = [train for trials in units.values() for train in trials]
    rows = pd.DataFrame(
        dict([*train.labels.items(), ("trial", trial + 1), ("unit", unit)])
        for unit, trials in units.items()
        for trial, train in enumerate(trials)
    )
    if None in units:
        del rows["unit"]
    else:
        _place_units(rows, settings)
    if settings.get("observed") is None and settings.get("end") != "none":
        _add_periods(rows, units, settings)
    times = [train.times if len(train.times) else np.array([np.nan]) for train in trains]
    table = rows.loc[rows.index.repeat([len(own) for own in times])].assign(time=np.concatenate(times))
    # The program then looks for rasters and padding, as it does in a file of lines.
    settings |= {"time": "time", "stacked": all(train.bare for train in trains) and not cut}
    return table.drop(columns=["trial"] if cut else []), any(train.timed for train in trains)


def _on_own_clocks(units: Units) -> Units:
    """Aligned trials share some time. Others have kept the recording's clock, and count from their starts."""
    timed = {}
    for unit, trials in units.items():
        spans = [train.periods for train in trials if train.periods is not None and len(train.periods)]
        apart = len(spans) == len(trials) > 1 and max(own[0, 0] for own in spans) >= min(own[-1, 1] for own in spans)
        timed[unit] = trials if not apart else [
            replace(train, times=train.times - own[0, 0], periods=own - own[0, 0]) for train, own in zip(trials, spans)
        ]
    return timed


def _labelled(units: Units, settings: dict[str, Any]) -> Units:
    """Keeps the metadata that the settings name, and adds the labels that they give for each trial."""
    known = {"unit"} | {key for trials in units.values() for train in trials for key in train.labels}
    given: dict[Hashable, list[Any]] = {}
    for role, column in _LABEL_COLUMNS.items():
        value = settings.get(role)
        if value is not None and not _are_names(value, known, settings.get("stimuli") is not None):
            for trials in units.values():
                if np.ndim(value) != 1 or len(value) != len(trials):
                    raise ValueError(f"{role} must have a label for each of the {len(trials)} trials")
            given[column], settings[role] = list(pd.Series(value)), column
    wanted = {key for role in _LABEL_COLUMNS for key in listed(settings.get(role))}
    return {
        unit: [
            replace(train, labels={key: own for key, own in train.labels.items() if key in wanted} | {
                column: labels[trial] for column, labels in given.items()
            })
            for trial, train in enumerate(trials)
        ]
        for unit, trials in units.items()
    }


def _are_names(value: Any, known: Collection[Hashable], cut: bool) -> bool:
    """Beside stimuli, a name may be one of theirs."""
    names = listed(value)
    return isinstance(value, str) or (bool(names) and all(isinstance(n, str) and (cut or n in known) for n in names))


def _place_units(rows: pd.DataFrame, settings: dict[str, Any]) -> None:
    """Units are fitted apart. Where the groups are made of whole units, as areas are, they are the replicates."""
    names = [key for role in ("by", "compare") for key in listed(settings.get(role))]
    if "unit" in names or settings.get("subject") is not None:
        return
    if any(key in rows and rows.groupby("unit")[key].nunique().max() == 1 < rows[key].nunique() for key in names):
        settings["subject"] = "unit"
    else:
        settings["by"] = ["unit", *listed(settings.get("by"))]


def _add_periods(rows: pd.DataFrame, units: Units, settings: dict[str, Any]) -> None:
    """A trial's one period goes in its rows. Several periods, or those of long trains, must be the same for all."""
    trains = [train for trials in units.values() for train in trials]
    known = [train.periods for train in trains if train.periods is not None and len(train.periods)]
    if not known:
        return
    if settings.get("stimuli") is not None:
        settings["observed"] = _shared([_periods(trials) for trials in units.values()])
    elif all(len(periods) == 1 for periods in known):
        rows[["begin", "end"]] = [own[0] if len(own := _periods([train])) else (np.nan,) * 2 for train in trains]
        settings |= {"begin": "begin", "end": "end"}
    elif all(np.array_equal(periods, known[0]) for periods in known):
        settings["observed"] = known[0]
    else:
        raise ValueError("these trials have gaps, but not the same ones; give the long trains, with stimuli")


def _periods(trains: list[Train]) -> NDArray[np.float64]:
    return np.concatenate([np.empty((0, 2)), *(train.periods for train in trains if train.periods is not None)])


def _shared(of_units: list[NDArray[np.float64]]) -> NDArray[np.float64]:
    of_units = [periods for periods in of_units if len(periods)]
    shared = of_units[0]
    others = [periods for periods in of_units if not np.array_equal(periods, shared)]
    for periods in others:
        starts, ends = np.maximum.outer(shared[:, 0], periods[:, 0]), np.minimum.outer(shared[:, 1], periods[:, 1])
        shared = np.column_stack([starts[starts < ends], ends[starts < ends]])
    if others:
        caution("the units were observed for different times, and only the time they share is used; fit them apart")
    return shared


def _library_table(value: Any, name: str) -> pd.DataFrame:
    """In seconds, with any labels."""
    kind = library_class(value)
    if kind == "IntervalSet":
        return value.as_dataframe()
    if kind in ("Ts", "Tsd"):
        return pd.DataFrame({"time": value.t} | ({"value": value.d} if kind == "Tsd" else {}))
    if kind not in ("Event", "Epoch", "SpikeTrain"):
        raise ValueError(f"{name} cannot be a {kind}; give times, a frame, an Event, an Epoch, a Ts or an IntervalSet")
    times = seconds(value.times)
    columns = {"start": times, "end": times + seconds(value.durations)} if kind == "Epoch" else {"time": times}
    labels = {"label": value.labels} if len(getattr(value, "labels", ())) else {}
    return pd.DataFrame(labels | dict(value.array_annotations) | columns)


def times_table(value: Any, name: str, unit: str, labels: Collection[Hashable]) -> pd.DataFrame:
    """Stimuli or observed periods, with their times in the unit of the events."""
    if library_class(value):
        if unit not in SECONDS:
            raise ValueError(f"{name} is in seconds, but the events are in {unit}")
        table = _library_table(value, name)
        return table.assign(**{key: table[key] / SECONDS[unit] for key in ("time", "start", "end") if key in table})
    value = native(value)
    if not isinstance(value, (pd.DataFrame, dict)):
        return as_frame(in_unit(value, unit, name), "time")
    table = as_frame(value, "time")
    for key, column in value.items():
        if unit_of(column) in SECONDS and key not in labels:
            table[key] = in_unit(column, unit, key)
    return table


def given_as_values(settings: dict[str, Any]) -> list[str]:
    """The settings whose tables are not files yet."""
    return [name for name in ("stimuli", "observed") if settings.get(name) is not None and not is_path(settings[name])]
