"""Plots on matplotlib's axes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

# As many as matplotlib has colours.
_MOST_NAMED = 10


@dataclass
class Tables:
    """The tables of a fit by name, with the rows of the groups to draw. So many first columns name the groups."""

    summary: dict[str, Any]
    group_count: int
    of: Callable[[str], pd.DataFrame]

    def settings(self) -> dict[str, Any]:
        return dict(next(fit["settings"] for fit in self.summary.get("groups", [self.summary]) if "diagnostics" in fit))

    def has_one_group(self, name: str) -> bool:
        return bool((self.of(name).iloc[:, :self.group_count].nunique() == 1).all())


def draw(tables: Tables, kind: str, term: Hashable | None, ax: Any) -> Any:
    if "model" not in tables.summary:
        raise ValueError("a plot needs the whole result folder, not only its model")
    kinds = {"curve": _fit, "raster": _raster, "difference": _difference}
    if kind not in kinds:
        raise ValueError(f"kind must be one of {', '.join(kinds)}, but is {kind!r}")
    ax = _axes(ax)
    if term is None:
        kinds[kind](ax, tables)
    else:
        _term(ax, tables, term)
    return ax


def _fit(ax: Any, tables: Tables) -> None:
    summary, settings = tables.summary, tables.settings()
    if summary["model"] == "tbass":
        fitted = tables.of("fitted")
        ax.scatter(fitted["mean"], fitted.iloc[:, fitted.columns.get_loc("mean") - 1], s=8, color="grey")
        ax.axline((fitted["mean"].iloc[0],) * 2, slope=1, linestyle="--")
        ax.set(xlabel="fitted", ylabel=settings["y"])
    elif summary["model"] == "msim":
        _estimates(ax, tables.of("shapes"), tables.group_count + 1)
        ax.set(xlabel="distance from the peak", ylabel="shape")
    else:
        # Beside other terms, the data do not scatter around this curve.
        alone = not settings.keys() & {"covariates", "smooths", "subject"} and "covariates" not in summary
        if summary["model"] != "events" and alone and tables.has_one_group("curve"):
            _points(ax, tables.of("fitted").iloc[:, tables.group_count:], tables.of("curve"), tables)
        _estimates(ax, tables.of("curve"), tables.group_count)
        ax.set(ylabel=_quantity(tables))
        _name_x(ax, settings)


def _quantity(tables: Tables) -> str:
    names = {"poisson": "rate", "events": "rate", "binomial": "probability"}
    return names.get(tables.summary["model"]) or str(tables.settings()["y"])


def _name_x(ax: Any, settings: dict[str, Any]) -> None:
    ax.set(xlabel=settings["x"])
    if settings.get("logX"):
        ax.set_xscale("log")


def _term(ax: Any, tables: Tables, name: Hashable) -> None:
    terms = tables.of("terms")
    names = terms.iloc[:, tables.group_count]
    if name not in set(names):
        raise ValueError(f"there is no term {name!r}; the terms are {list(names.unique())}")
    _estimates(ax, terms[names == name].infer_objects(), tables.group_count)
    ax.set(xlabel=name, ylabel="effect")


def _difference(ax: Any, tables: Tables) -> None:
    difference = tables.of("difference")
    ax.axhline(0, color="grey", linestyle="--", linewidth=1)
    _estimates(ax, difference, difference.columns.get_loc("second") + 1)
    ax.set(ylabel=f"difference in {_quantity(tables)}")
    _name_x(ax, tables.settings())


def _raster(ax: Any, tables: Tables) -> None:
    parts = _parts(tables.of("events"), tables.group_count)
    if len(parts) > _MOST_NAMED:
        raise ValueError(f"a raster of {len(parts)} groups cannot be read; choose one with group=")
    below = 0
    for name, events in parts.items():
        ax.scatter(events["time"], below + events["trial"], marker="|", s=12, linewidths=0.8, label=name)
        below += events["trial"].max()
    ax.set(xlabel=tables.settings()["x"], ylabel="trial", ylim=(0, below + 1))
    _legend(ax, tables.of("events"), tables.group_count, len(parts))


def _axes(ax: Any) -> Any:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.gca()


def _numbers(x: pd.Series) -> Any:
    return x if pd.api.types.is_numeric_dtype(x) else (x - pd.Timestamp(0, tz=x.dt.tz)).dt.total_seconds()


def _points(ax: Any, fitted: pd.DataFrame, curve: pd.DataFrame, tables: Tables) -> None:
    summary = tables.summary
    x, y = fitted.iloc[:, 1], fitted.iloc[:, 2]
    x = x.dt.total_seconds() if pd.api.types.is_timedelta64_dtype(x) else x
    if period := summary.get("groups", [summary])[0].get("terms", [{}])[0].get("period"):
        start = curve["x"].iloc[0]
        x = start + (x - start) % (period if pd.api.types.is_numeric_dtype(x) else pd.Timedelta(days=period))
    if summary["model"] == "binomial":
        trials = tables.settings().get("trials", 1)
        y = y / (fitted.iloc[:, 3] if isinstance(trials, str) else trials)
    if summary["model"] == "poisson":
        y = y / fitted["mean"] * np.interp(_numbers(x), _numbers(curve["x"]), curve["mean"])
    ax.scatter(x, y, s=8, color=np.where(fitted.get("outlier", False), "tab:red", "grey").tolist())


def _parts(table: pd.DataFrame, key_count: int) -> dict[str, pd.DataFrame]:
    if key_count == 0:
        return {"": table}
    names = table.iloc[:, 0].astype(str)
    for place in range(1, key_count):
        names = names + ", " + table.iloc[:, place].astype(str)
    return dict(list(table.groupby(names.to_numpy(), sort=False)))


def _legend(ax: Any, table: pd.DataFrame, key_count: int, count: int) -> None:
    if key_count and count <= _MOST_NAMED:
        ax.legend(title=", ".join(map(str, table.columns[:key_count])))


def _estimates(ax: Any, table: pd.DataFrame, key_count: int) -> None:
    """Many curves are thin lines, without intervals or names."""
    parts = _parts(table, key_count)
    for name, part in parts.items():
        if len(parts) > _MOST_NAMED:
            ax.plot(part["x"], part["mean"], color="tab:blue", alpha=0.4, linewidth=0.7)
        else:
            (line,) = ax.plot(part["x"], part["mean"], label=name)
            ax.fill_between(part["x"], part["lower"], part["upper"], color=line.get_color(), alpha=0.25, linewidth=0)
    _legend(ax, table, key_count, len(parts))
