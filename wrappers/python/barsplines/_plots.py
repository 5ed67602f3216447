"""Plots on matplotlib's axes."""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
import pandas as pd


def draw(summary: dict[str, Any], table: Callable[[str], pd.DataFrame], group_count: int, ax: Any) -> Any:
    if "model" not in summary:
        raise ValueError("a plot needs the whole result folder, not only its model")
    ax = _axes(ax)
    settings = next(fit["settings"] for fit in summary.get("groups", [summary]) if "diagnostics" in fit)
    if summary["model"] == "tbass":
        fitted = table("fitted")
        ax.scatter(fitted["mean"], fitted.iloc[:, fitted.columns.get_loc("mean") - 1], s=8, color="grey")
        ax.axline((fitted["mean"].iloc[0],) * 2, slope=1, linestyle="--")
        ax.set(xlabel="fitted", ylabel=settings["y"])
    elif summary["model"] == "msim":
        _estimates(ax, table("shapes"), group_count + 1)
        ax.set(xlabel="distance from the peak", ylabel="shape")
    else:
        # Beside other terms, the data do not scatter around this curve.
        alone = not settings.keys() & {"covariates", "smooths", "subject"} and "covariates" not in summary
        if summary["model"] != "events" and group_count == 0 and alone:
            _points(ax, table("fitted"), table("curve"), summary)
        _estimates(ax, table("curve"), group_count)
        label = {"poisson": "rate", "events": "rate", "binomial": "probability"}.get(summary["model"])
        ax.set(xlabel=settings["x"], ylabel=label or settings["y"])
        if settings.get("logX"):
            ax.set_xscale("log")
    return ax


def draw_term(terms: pd.DataFrame, name: Hashable, group_count: int, ax: Any) -> Any:
    names = terms.iloc[:, group_count]
    if name not in set(names):
        raise ValueError(f"there is no term {name!r}; the terms are {list(names.unique())}")
    ax = _axes(ax)
    _estimates(ax, terms[names == name].infer_objects(), group_count)
    ax.set(xlabel=name, ylabel="effect")
    return ax


def _axes(ax: Any) -> Any:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.gca()


def _numbers(x: pd.Series) -> Any:
    return x if pd.api.types.is_numeric_dtype(x) else (x - pd.Timestamp(0, tz=x.dt.tz)).dt.total_seconds()


def _points(ax: Any, fitted: pd.DataFrame, curve: pd.DataFrame, summary: dict[str, Any]) -> None:
    x, y = fitted.iloc[:, 1], fitted.iloc[:, 2]
    x = x.dt.total_seconds() if pd.api.types.is_timedelta64_dtype(x) else x
    if period := summary.get("terms", [{}])[0].get("period"):
        start = curve["x"].iloc[0]
        x = start + (x - start) % (period if pd.api.types.is_numeric_dtype(x) else pd.Timedelta(days=period))
    if summary["model"] == "binomial":
        trials = summary["settings"].get("trials", 1)
        y = y / (fitted.iloc[:, 3] if isinstance(trials, str) else trials)
    if summary["model"] == "poisson":
        y = y / fitted["mean"] * np.interp(_numbers(x), _numbers(curve["x"]), curve["mean"])
    ax.scatter(x, y, s=8, color=np.where(fitted.get("outlier", False), "tab:red", "grey").tolist())


def _estimates(ax: Any, table: pd.DataFrame, key_count: int) -> None:
    names = table.iloc[:, :key_count].astype(str).agg(", ".join, axis=1) if key_count else np.full(len(table), "")
    for name, part in table.groupby(np.asarray(names), sort=False):
        (line,) = ax.plot(part["x"], part["mean"], label=name)
        ax.fill_between(part["x"], part["lower"], part["upper"], color=line.get_color(), alpha=0.25, linewidth=0)
    if key_count:
        ax.legend(title=", ".join(map(str, table.columns[:key_count])))
