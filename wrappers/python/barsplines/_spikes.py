"""Lists of trials, and the objects of Neo and pynapple, as trains. Neither library is imported."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._foreign import is_frame, library_class, native
from ._units import in_unit, unit_of

_LISTS = (list, tuple, range, np.ndarray, pd.Series, pd.Index)
# The column in which pynapple's compute_perievent keeps each trial's event, by version.
_PERIEVENT = {"events", "ref_times"}
_INSTEAD = {
    "Tsd": "give its times as tsd.t, or its units as tsd.to_tsgroup()",
    "IntervalSet": "give it as stimuli or observed",
    "SpikeTrainProxy": "load() it first",
}


@dataclass(frozen=True)
class Train:
    """Times, in seconds if they had a unit; the periods that were observed, a row for each; and any metadata.

    A bare train is a list or an array, which may be padded or hold counts.
    """

    times: NDArray[np.float64]
    periods: NDArray[np.float64] | None = None
    labels: Mapping[Hashable, Any] = field(default_factory=dict)
    bare: bool = False
    timed: bool = True


Units = dict[Hashable, list[Train]]


def seconds(quantity: Any) -> NDArray[np.float64]:
    return np.asarray(quantity.rescale("s").magnitude, dtype=float)


def is_trains(value: Any) -> bool:
    """False for a table, or for one plain list of times."""
    if library_class(value):
        return True
    if isinstance(value, Mapping):
        return "time" not in value
    if isinstance(value, (list, tuple, np.ndarray)):
        return len(value) > 0 and (not _is_one_train(value) or unit_of(value) not in (None, "dimensionless"))
    return False


def _is_one_train(value: Any) -> bool:
    """A matrix has a trial in each row, unless it is a single column."""
    if library_class(value) or not isinstance(value, _LISTS):
        return not isinstance(value, Mapping) and library_class(value) not in ("SpikeTrainList", "Group")
    first = next(iter(value), 0)
    return getattr(value, "shape", ())[1:] == (1,) or (not library_class(first) and np.ndim(first) == 0)


def _train(value: Any, labels: Mapping[Hashable, Any]) -> Train:
    kind = library_class(value)
    if kind == "Ts":
        return Train(value.t, np.array(value.time_support.values, dtype=float), labels)
    if kind == "SpikeTrain":
        window = np.array([[seconds(value.t_start), seconds(value.t_stop)]])
        return Train(seconds(value.times), window, {**labels, **value.annotations})
    if kind == "Event":
        return Train(seconds(value.times), None, labels)
    value = value if kind or is_frame(value) else native(value)
    if kind or not isinstance(value, _LISTS):
        advice = _INSTEAD.get(kind, "give a list of times, a SpikeTrain or a Ts")
        raise ValueError(f"a {type(value).__name__} is no train of events; {advice}")
    numbers = np.asarray(in_unit(value, "s", "a train"))
    if numbers.dtype.kind in "Mc" or np.squeeze(numbers).ndim > 1:
        raise ValueError("each train must be one list of numbers or durations; give other data as a data frame")
    return Train(np.asarray(numbers, dtype=float).ravel(), None, labels, True, unit_of(value) is not None)


def _metadata(group: Any) -> dict[Hashable, dict[Hashable, Any]]:
    """Of each member of a TsGroup."""
    return dict(pd.DataFrame(group.metadata).to_dict("index")) if library_class(group) == "TsGroup" else {}


def _trials(value: Any, labels: Mapping[Hashable, Any]) -> list[Train]:
    if _is_one_train(value):
        return [_train(value, labels)]
    metadata = _metadata(value)
    members = value.items() if isinstance(value, Mapping) else enumerate(getattr(value, "spiketrains", value))
    return [_train(member, {**labels, **metadata.get(key, {})}) for key, member in members]


def _of_segments(segments: list[Any]) -> Units:
    """Trains are matched by name if they have names, and otherwise by place."""
    found = []
    for segment in segments:
        names = [train.name for train in segment.spiketrains]
        keys = names if None not in names and len(set(names)) == len(names) else range(len(names))
        found.append({key: _train(train, segment.annotations) for key, train in zip(keys, segment.spiketrains)})
    if not found or any(trains.keys() != found[0].keys() for trains in found):
        raise ValueError("every segment must have the same units")
    return {unit: [trains[unit] for trains in found] for unit in found[0]}


def _without_default_supports(units: Units) -> Units:
    """Unless it is given one, pynapple takes the first and the last spike for the support, which then says nothing."""
    trains = [train for trials in units.values() for train in trials]
    edges = [train.periods.ravel() for train in trains if train.periods is not None]
    if not edges or not np.isin(np.concatenate(edges), np.concatenate([train.times for train in trains])).all():
        return units
    return {unit: [replace(train, periods=None) for train in trials] for unit, trials in units.items()}


def units_of_trains(value: Any, cut: bool) -> Units:
    """The trials of each unit, or under None just some trials. Long trains that are to be cut are units."""
    metadata = _metadata(value)
    if library_class(value) in ("Block", "Segment"):
        units = _of_segments(list(getattr(value, "segments", [value])))
    elif isinstance(value, Mapping) and not any(_PERIEVENT & own.keys() for own in metadata.values()):
        units = {unit: _trials(own, metadata.get(unit, {})) for unit, own in value.items()}
    elif cut and not _is_one_train(value):
        units = {unit: [train] for unit, train in enumerate(_trials(value, {}))}
    else:
        units = {None: _trials(value, {})}
    if not any(units.values()):
        raise ValueError(f"this {type(value).__name__} holds no trains")
    return _without_default_supports(units)
