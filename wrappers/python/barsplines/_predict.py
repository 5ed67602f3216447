"""New data on their way to `bars predict`, and its answer in their order."""

import copy
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _order
from ._codec import Codec
from ._foreign import native
from ._inputs import as_frame, is_path, long_traces
from ._options import as_options
from ._program import Command, here


@dataclass
class Predictor:
    """A saved model, and how its columns and labels were spelled.

    `curve` is the program's name for MSIM's column of traces, and None for other models.
    """

    model: bytes
    codec: Codec
    label_sources: dict[str, str]
    group_count: int
    curve: str | None

    def predict(self, new: Any, traces: Any, settings: dict[str, Any]) -> pd.DataFrame | NDArray[np.float64]:
        codec = copy.deepcopy(self.codec)
        new, traces = native(new), native(traces)
        named = is_path(new) or isinstance(new, (pd.DataFrame, Mapping))
        if traces is not None or (self.curve and not named):
            traces, x = (new, None) if traces is None else (traces, new)
            x, traces = codec.in_fitted_unit(x), codec.in_fitted_unit(traces, "y")
            asked = long_traces(x, traces if np.ndim(traces) == 2 else [traces], {})[["curve", "x", "y"]]
            frame, named = asked.dropna(subset="y"), True
        elif is_path(new):
            frame = asked = None
        else:
            asked = as_frame(new, "x")
            frame = asked.copy() if named else as_frame(codec.in_fitted_unit(new, self._own_column(settings)), "x")
            for key, column in new.items() if named else ():
                if (converted := codec.in_fitted_unit(column, key)) is not column:
                    frame[key] = converted
        curve = self._curve_keys(frame)
        files = {"model": self.model}
        if frame is not None:
            # An array's columns are not those whose labels are remembered.
            files["new"] = (codec if named else Codec()).encode(frame, curve, named)
        settings["term"] = codec.names.get(settings.get("term"), settings.get("term"))
        options = as_options(settings, ("slope", "simulate"))
        path = str(Path(new).absolute()) if frame is None else here("new")
        printed, _ = Command(["predict", *options, "--", here("model"), path], files).run()
        table = codec.read(printed, self.label_sources | {"curve": codec.name_of(key) for key in curve})
        return self._in_order(table, asked, curve)

    def _own_column(self, settings: dict[str, Any]) -> Hashable | None:
        """That of an array for one term."""
        return settings.get("term") if settings.get("term") in self.codec.names else None

    def _in_order(self, table: pd.DataFrame, asked: pd.DataFrame | None, curve: list[Hashable]) -> Any:
        count = 0 if asked is None else len(asked)
        if ".draw" in table:
            return _order.by_draw(table, count)
        if "row" in table:
            return _order.with_times(_order.by_row(table, count), _order.times_of(asked))
        if asked is None or not curve:
            return table
        groups = list(table.columns[:self.group_count])
        labels = asked[[key for key in groups if key in asked]].assign(curve=asked[curve[0]])
        return _order.by_trace(table, labels, groups)

    def _curve_keys(self, frame: pd.DataFrame | None) -> list[Hashable]:
        """The column that names the traces of a long table for MSIM, if it is one."""
        if frame is None or not self.curve:
            return []
        own = [key for key, name in self.codec.names.items() if name == self.curve]
        return [key for key in (*own, self.curve, "curve") if key in frame][:1]
