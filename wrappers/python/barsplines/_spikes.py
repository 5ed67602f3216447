"""Lists of trials, and the objects of Neo and pynapple, as a table of events. Neither library is imported."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._foreign import is_frame, native
from ._units import in_unit, unit_of

Window = tuple[float, float]


def seconds(times: Any) -> NDArray[np.float64]:
    """The times of a train, an event or a set of intervals; in seconds if they have a unit."""
    if hasattr(times, "time_support"):
        times = times.t if hasattr(times, "t") else times.index
    elif hasattr(times, "start") and hasattr(times, "end"):
        times = times.start
    elif hasattr(times, "rescale"):
        times = getattr(times, "times", times)
    numbers = np.asarray(in_unit(native(times), "s", "a train"))
    if numbers.dtype.kind in "Mc" or np.squeeze(numbers).ndim > 1:
        raise ValueError("each train must be one list of numbers or durations; give other data as a data frame")
    return np.asarray(numbers, dtype=float)


def is_foreign(value: Any) -> bool:
    return any(hasattr(value, name) for name in ("time_support", "rescale", "segments", "spiketrains", "end"))


def is_trains(value: Any) -> bool:
    """False for a table, or for one list of times."""
    if isinstance(value, Mapping):
        return "time" not in value
    if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and not is_foreign(value)):
        return len(value) > 0 and (not _is_one_train(value) or hasattr(value[0], "rescale"))
    return not is_frame(value) and (is_foreign(value) or hasattr(value, "multiplexed"))


def _window(train: Any) -> Window | None:
    if hasattr(train, "t_start"):
        return float(seconds(train.t_start)), float(seconds(train.t_stop))
    if hasattr(train, "time_support") and len(train.time_support) == 1:
        return float(seconds(train.time_support)[0]), float(np.asarray(train.time_support.end)[0])
    return None


def _is_one_train(value: Any) -> bool:
    """A matrix has a trial in each row, unless it is a single column."""
    if hasattr(value, "time_support") or (isinstance(value, np.ndarray) and value.shape[1:] == (1,)):
        return True
    first = next(iter(value), 0)
    return not hasattr(first, "time_support") and np.ndim(first) == 0


def _is_bare(train: Any) -> bool:
    """Whether nothing but its place says that it holds times."""
    return not (hasattr(train, "t_start") or hasattr(train, "time_support"))


def _units(value: Any, cut: bool) -> dict[Any, list[Any]] | list[Any]:
    """The trials of each unit, or just a list of trials. Long trains that are to be cut are units."""
    if hasattr(value, "segments") or hasattr(value, "spiketrains"):
        segments = [list(segment.spiketrains) for segment in getattr(value, "segments", [value])]
        if len({len(trains) for trains in segments}) != 1:
            raise ValueError("every segment must have the same units, in the same order")
        names = [train.name for train in segments[0]]
        distinct = None not in names and len(set(names)) == len(names)
        return dict(zip(names if distinct else range(len(names)), map(list, zip(*segments))))
    if isinstance(value, Mapping):
        return {unit: [own] if _is_one_train(own) else list(own) for unit, own in value.items()}
    if _is_one_train(value):
        return [value]
    return {unit: [train] for unit, train in enumerate(value)} if cut else list(value)


@dataclass
class Trains:
    """A row for each event, and one without a time for each silent trial; and the window that all trials share.

    Bare trains are lists or arrays, which may be padded or hold counts. Timed ones are known to be in seconds.
    """

    frame: pd.DataFrame
    window: Window | None
    bare: bool
    timed: bool

    @classmethod
    def of(cls, value: Any, cut: bool, labels: Mapping[str, Any]) -> "Trains":
        """Each of the labels has a value for every trial."""
        found = _units(value, cut)
        units = found if isinstance(found, dict) else {None: found}
        trains = [train for trials in units.values() for train in trials]
        windows = [_window(train) for train in trains]
        known = [window for window in windows if window]
        # Trials that were cut from one recording keep its clock.
        shifted = not cut and len(known) == len(windows) and any(
            len({_window(train) for train in trials}) > 1 for trials in units.values()
        ) and len({start for start, _ in known}) > 1
        parts = []
        for unit, trials in units.items():
            for trial, train in enumerate(trials):
                times = seconds(train).ravel() - ((_window(train) or (0, 0))[0] if shifted else 0)
                part = pd.DataFrame({"time": times if len(times) else [np.nan], "trial": trial + 1})
                for role, own in labels.items():
                    if np.ndim(own) != 1 or len(own) != len(trials):
                        raise ValueError(f"{role} must have a label for each of the {len(trials)} trials")
                    part[role] = pd.Series(own).iloc[trial]
                parts.append(part.assign(unit=[unit] * len(part)) if isinstance(found, dict) else part)
        frame = pd.concat(parts, ignore_index=True)
        spans = [(0.0, stop - start) if shifted else (start, stop) for start, stop in known]
        shared = len(known) == len(windows) and np.allclose(spans, spans[0], rtol=0, atol=1e-9)
        return cls(
            frame.drop(columns="trial") if cut else frame,
            spans[0] if shared and not cut else None,
            all(map(_is_bare, trains)),
            any(unit_of(train) or not _is_bare(train) for train in trains),
        )
