"""The result of a fit."""

import functools
import html
import json
import os
import tempfile
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _arviz, _order, _plots
from ._codec import Codec, header_of, unguarded
from ._predict import Predictor
from ._program import Command, caution

_SUMMARY = "summary.json"
_MODEL = "model.json.gz"
_REPORT = "report.html"
_SPELLINGS = "python.json"
_CURVE_POINTS = 100
_INPUT_NAMES = dict.fromkeys(("input", "output", "first", "second"), "")


class Fit:
    """The files of one run. Each CSV file is a data frame under its name: `curve`, `fitted`, `draws` and so on."""

    # That which made the fit, unless it was loaded.
    _command: Command | None = None

    def __init__(
        self,
        files: dict[str, bytes],
        codec: Codec,
        text: str = "",
        sent: pd.DataFrame | None = None,
        command: Command | None = None,
    ) -> None:
        self._command = command
        self._files = files
        self._codec = codec
        self._text = text
        self._tables: dict[str, pd.DataFrame] = {}
        self._times = _order.times_of(sent)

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
            self._tables[name] = _order.with_times(table, self._times) if name == "fitted" else table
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

    def _of_group(self, table: pd.DataFrame, group: Any, whole: bool = True) -> pd.DataFrame:
        """The rows of a label, or a tuple of labels. Unless they must be whole, the last ones may be left open."""
        keys = list(table.columns[:len(self._group_names())])
        labels = () if group is None else group if isinstance(group, tuple) and len(keys) > 1 else (group,)
        for key, label in zip(keys, labels):
            table = table[table[key] == label]
        if len(labels) > len(keys) or (whole and len(labels) < len(keys)) or table.empty:
            raise ValueError(f"group must be the labels of a fitted group in {keys}, but is {group!r}")
        return table

    def posterior(self, group: Any = None) -> dict[str, NDArray[np.float64]]:
        """Each quantity's draws by chain and draw. With groups, give one's label, or a tuple of its labels."""
        draws = self._of_group(self.draws, group).iloc[:, len(self._group_names()):]
        chains = draws[".chain"].nunique()
        quantities = draws.drop(columns=[".chain", ".iteration"])
        return {name: column.to_numpy(dtype=float).reshape(chains, -1) for name, column in quantities.items()}

    def to_arviz(self, group: Any = None) -> Any:
        """What ArviZ takes: the `posterior`, the curve at 100 points, and the log-likelihood of each row.

        Unless the fit was made with `log_lik=True`, it is run once more for that, with the same seed.
        """
        groups: dict[str, dict[str, Any]] = {"posterior": dict(self.posterior(group))}
        shape = next(iter(groups["posterior"].values())).shape
        coords: dict[str, Any] = {}
        if "curve" in self._table_names():
            grid = self._of_group(self.curve, group)
            grid = grid.iloc[np.unique(np.linspace(0, len(grid) - 1, _CURVE_POINTS).round().astype(int))]
            new = grid.iloc[:, :len(self._group_names())].assign(**{self._settings()["x"]: grid["x"]})
            new = new.rename(columns={name: key for key, name in self._codec.names.items()})
            groups["posterior"]["curve"] = self.predict(new, term="curve", draws=np.prod(shape)).reshape(*shape, -1)
            coords["x"] = grid["x"].to_numpy()
        if "fitted" in self._table_names() and "elpd" in self.fitted and (table := self._log_lik()) is not None:
            table = self._of_group(table, group)
            groups["log_likelihood"] = {"y": table["log_lik"].to_numpy().reshape(*shape, -1)}
            coords["row"] = table.loc[table[".draw"] == 1, "row"].to_numpy()
        return _arviz.inference_data(groups, coords, {"curve": ["x"], "y": ["row"]})

    def _log_lik(self) -> pd.DataFrame | None:
        if "log_lik" in self._table_names():
            return self.log_lik
        again = self._command.adding("--log-lik").run(warn=False)[1] if self._command else {}
        if again.get("draws.csv") == self._files["draws.csv"]:
            return Fit(again, self._codec).log_lik
        caution("there is no log-likelihood, since this fit's data are gone; fit with log_lik=True to keep it")
        return None

    def predict(self, new: Any, traces: Any = None, /, **settings: Any) -> Any:
        """The mean, its interval and the predictive interval for new data; `level` sets their probability.

        The data are a frame, a dict or a path with the fit's columns, or an array of the inputs in their order. MSIM
        takes traces as it does for a fit. The result is in the order of the data, and a row that lacks an input has
        missing values; a file's is dropped.

        `slope=True` gives the mean's slope, and `term` one curve alone. `draws=N` gives an array in place of the frame,
        with a row for each draw; with `simulate=True` it holds new observations.
        """
        curve = self._curve_name() if self.summary.get("model") == "msim" else None
        predictor = Predictor(self._files[_MODEL], self._codec, self._label_sources(), len(self._group_names()), curve)
        return predictor.predict(new, traces, settings)

    def plot(self, ax: Any = None, *, group: Any = None, term: Hashable | None = None, kind: str = "curve") -> Any:
        """Draws the fit, one of its `terms`, or the `kind` "raster" or "difference". Returns the matplotlib axes.

        `group` is a label or a tuple of labels. Without the last one, it has all the levels of `compare`.
        """
        tables = _plots.Tables(
            self.summary, len(self._group_names()), lambda name: self._of_group(getattr(self, name), group, False)
        )
        return _plots.draw(tables, kind, term, ax)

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
