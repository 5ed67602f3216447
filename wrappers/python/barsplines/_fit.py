"""The result of a fit."""

import copy
import functools
import html
import json
import os
import tempfile
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _order, _plots, _program
from ._codec import READING, Codec, header_of, unguarded
from ._foreign import native
from ._inputs import as_frame, is_path, long_traces
from ._options import as_options

_SUMMARY = "summary.json"
_MODEL = "model.json.gz"
_REPORT = "report.html"
_SPELLINGS = "python.json"
_INPUT_NAMES = dict.fromkeys(("input", "output", "first", "second"), "")


class Fit:
    """The files of one run. Each CSV file is a data frame under its name: `curve`, `fitted`, `draws` and so on."""

    def __init__(self, files: dict[str, bytes], codec: Codec, text: str = "", sent: pd.DataFrame | None = None) -> None:
        self._files = files
        self._codec = codec
        self._text = text
        self._tables: dict[str, pd.DataFrame] = {}
        self._times = _times_of(sent)

    @functools.cached_property
    def summary(self) -> dict[str, Any]:
        """All of summary.json."""
        return dict(json.loads(self._files.get(_SUMMARY, b"{}")))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by name."""
        return {name: getattr(self, name) for name in self._table_names()}

    def _table_names(self) -> list[str]:
        return [name.removesuffix(".csv") for name in sorted(self._files) if name.endswith(".csv")]

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._table_names():
            raise AttributeError(f"this fit has no {name!r}; its tables are {', '.join(self._table_names())}")
        if name not in self._tables:
            settings = self._settings()
            own = {"terms": {"term": ""}, "subjects": {"subject": settings.get("subject", "subject")}}.get(name, {})
            outcomes = [settings.get("y", "y")] if self.summary.get("model") == "binomial" else []
            table = self._codec.read(self._files[f"{name}.csv"], self._label_sources() | own, outcomes)
            self._tables[name] = _with_times(table, self._times) if name == "fitted" else table
        return self._tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._table_names()]

    def _group_names(self) -> list[str]:
        """As the data had them; a result's own column pushes one of its name aside."""
        if "groups" not in self.summary:
            return []
        names = map(unguarded, header_of(self._files["groups.csv"])[:len(self.summary["groups"][0]["group"])])
        return [name if name in self._codec.labels else name.removeprefix("group_") for name in names]

    def _settings(self) -> dict[str, Any]:
        """Those of the first group that was fitted."""
        return next((fit["settings"] for fit in self.summary.get("groups", [self.summary]) if "diagnostics" in fit), {})

    def _curve_name(self) -> str:
        return str(self.summary.get("groups", [self.summary])[0].get("settings", {}).get("curve", "curve"))

    def _label_sources(self) -> dict[str, str]:
        """The empty source stands for the names of the columns."""
        groups = self._group_names()
        sources = {spelling: name for name in groups for spelling in (name, f"group_{name}")}
        if self.summary.get("model") == "msim":
            traces = self._curve_name()
            sources["curve"] = sources[traces] = traces if traces in self._codec.labels else ""
        if groups:
            sources |= {"first": groups[-1], "second": groups[-1]}
        return sources | (_INPUT_NAMES if self.summary.get("model") == "tbass" else {})

    @property
    def converged(self) -> bool:
        """Whether the chains of every fitted group have converged."""
        fits = self.summary.get("groups", [self.summary])
        return all(fit["diagnostics"]["converged"] for fit in fits if "diagnostics" in fit)

    @property
    def report(self) -> str:
        """The page, as HTML."""
        if _REPORT not in self._files:
            raise ValueError("this fit was made without a report")
        return self._files[_REPORT].decode("utf-8")

    def _repr_html_(self) -> str | None:
        if _REPORT not in self._files:
            return None
        return f'<iframe srcdoc="{html.escape(self.report)}" style="width:100%;height:800px;border:0"></iframe>'

    def __repr__(self) -> str:
        return self._text.rstrip() or f"<barsplines.Fit with the tables {self._table_names()}>"

    def posterior(self, group: Any = None) -> dict[str, NDArray[np.float64]]:
        """Each quantity's draws by chain and draw, for `arviz.from_dict(posterior=...)`.

        With groups, give one's label, or a tuple of its labels.
        """
        draws = self.draws
        keys = list(draws.columns[:len(self._group_names())])
        labels = () if group is None else group if isinstance(group, tuple) and len(keys) > 1 else (group,)
        for key, label in zip(keys, labels):
            draws = draws[draws[key] == label]
        if len(labels) != len(keys) or draws.empty:
            raise ValueError(f"group must be the labels of a fitted group in {keys}, but is {group!r}")
        chains = draws[".chain"].nunique()
        quantities = draws.drop(columns=[*keys, ".chain", ".iteration"])
        return {name: column.to_numpy(dtype=float).reshape(chains, -1) for name, column in quantities.items()}

    def predict(self, new: Any, traces: Any = None, /, **settings: Any) -> pd.DataFrame:
        """The mean, its interval and the predictive interval for new data; `level` sets their probability.

        The data are a frame, a dict or a path with the fit's columns, or an array of the inputs in their order. MSIM
        takes traces as it does for a fit. The result is in the order of the data, and a row that lacks an input has
        missing values; a file's is dropped.
        """
        codec = copy.deepcopy(self._codec)
        new, traces = native(new), native(traces)
        named = is_path(new) or isinstance(new, (pd.DataFrame, Mapping))
        if traces is not None or (self.summary.get("model") == "msim" and not named):
            traces, x = (new, None) if traces is None else (traces, new)
            x, traces = codec.in_fitted_unit(x), codec.in_fitted_unit(traces, "y")
            asked = long_traces(x, traces if np.ndim(traces) == 2 else [traces], {})[["curve", "x", "y"]]
            frame, named = asked.dropna(subset="y"), True
        elif is_path(new):
            frame = asked = None
        else:
            asked = as_frame(new, "x")
            frame = asked.copy() if named else as_frame(codec.in_fitted_unit(new), "x")
            for key, column in new.items() if named else ():
                if (converted := codec.in_fitted_unit(column, key)) is not column:
                    frame[key] = converted
        curve = self._curve_keys(frame)
        with tempfile.TemporaryDirectory(prefix="bars") as name:
            scratch = Path(name)
            (scratch / _MODEL).write_bytes(self._files[_MODEL])
            if frame is None:
                path = Path(new).absolute()
            else:
                # An array's columns are not those whose labels are remembered.
                path = (codec if named else Codec()).write(frame, scratch / "new", curve, header=named)
                settings |= READING | {"header": named}
            printed = _program.run(["predict", *as_options(settings), "--", str(scratch / _MODEL), str(path)], scratch)
        table = codec.read(printed, self._label_sources() | {"curve": codec.name_of(key) for key in curve})
        if "row" in table:
            return _with_times(_order.by_row(table, 0 if asked is None else len(asked)), _times_of(asked))
        if asked is None or not curve:
            return table
        groups = list(table.columns[:len(self._group_names())])
        labels = asked[[key for key in groups if key in asked]].assign(curve=asked[curve[0]])
        return _order.by_trace(table, labels, groups)

    def _curve_keys(self, frame: pd.DataFrame | None) -> list[Hashable]:
        """The column that names the traces of a long table for MSIM, if it is one."""
        if frame is None or self.summary.get("model") != "msim":
            return []
        own = [key for key, name in self._codec.names.items() if name == self._curve_name()]
        return [key for key in (*own, self._curve_name(), "curve") if key in frame][:1]

    def plot(self, ax: Any = None, *, term: Hashable | None = None) -> Any:
        """Draws the curves, the shapes, or the data against the fit; or one of `terms`. Returns the matplotlib axes."""
        if term is not None:
            return _plots.draw_term(self.terms, term, len(self._group_names()), ax)
        return _plots.draw(self.summary, lambda name: getattr(self, name), len(self._group_names()), ax)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the result folder, which `load` and `bars predict` open. It replaces only earlier results."""
        folder = Path(folder)
        folder.mkdir(parents=True, exist_ok=True)
        files = self._files | {_SPELLINGS: json.dumps(self._codec.to_json() | {"text": self._text}).encode()}
        if _SUMMARY in files:
            listed = self.summary | {"files": sorted(files.keys() - {_SUMMARY})}
            files[_SUMMARY] = json.dumps(listed, indent=2).encode()
        earlier = _own_files(folder)
        for name in files.keys() - earlier:
            if os.path.lexists(folder / name):
                raise FileExistsError(f"{folder / name} is not a result of an earlier run, so it is not overwritten")
        with tempfile.TemporaryDirectory(prefix=".saving-", dir=folder) as staging:
            for name, content in files.items():
                Path(staging, name).write_bytes(content)
            for name in earlier - files.keys():
                (folder / name).unlink(missing_ok=True)
            for name in sorted(files, key=lambda name: name == _SUMMARY):
                Path(staging, name).replace(folder / name)


def _times_of(frame: pd.DataFrame | None) -> pd.DataFrame | None:
    return None if frame is None else frame.select_dtypes(["datetime", "datetimetz", "timedelta"])


def _with_times(table: pd.DataFrame, times: pd.DataFrame | None) -> pd.DataFrame:
    """The program keeps microseconds, so rows get their own times back."""
    if times is not None and "row" in table:
        for key in times.columns.intersection(table.columns):
            table[key] = times[key].iloc[table["row"] - 1].array
    return table


def _own_files(folder: Path) -> set[str]:
    try:
        summary = json.loads((folder / _SUMMARY).read_bytes())
        return {Path(name).name for name in summary["files"]} | {_SUMMARY} if "rowsUsed" in summary else set()
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def load(path: str | os.PathLike[str]) -> Fit:
    """Opens a result folder of the command or of `Fit.save`; or a model.json.gz, which can only predict."""
    path = Path(path)
    if path.is_file():
        return Fit({_MODEL: path.read_bytes()}, Codec())
    names = _own_files(path)
    if _MODEL not in names or not (path / _MODEL).is_file():
        if (path / _MODEL).is_file():
            return load(path / _MODEL)
        raise ValueError(f"{path} holds no results of bars")
    files = {name: (path / name).read_bytes() for name in names if (path / name).is_file()}
    if _SPELLINGS not in files:
        return Fit(files, Codec(units={}))
    spellings = json.loads(files.pop(_SPELLINGS))
    return Fit(files, Codec.from_json(spellings), spellings["text"])
