"""Plots on matplotlib's axes."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd


def draw(summary: dict[str, Any], table: Callable[[str], pd.DataFrame], group_count: int, ax: Any) -> Any:
    if "model" not in summary:
        raise ValueError("a plot needs the whole result folder, not only its model")
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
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
        if summary["model"] != "events" and group_count == 0 and "covariates" not in summary:
            _points(ax, table("fitted"), table("curve"), summary["model"] == "poisson")
        _estimates(ax, table("curve"), group_count)
        ax.set(xlabel=settings["x"], ylabel=settings["y"] if summary["model"] == "normal" else "rate")
        if settings.get("logX"):
            ax.set_xscale("log")
    return ax


def _numbers(x: pd.Series) -> Any:
    return x if pd.api.types.is_numeric_dtype(x) else (x - pd.Timestamp(0, tz=x.dt.tz)).dt.total_seconds()


def _points(ax: Any, fitted: pd.DataFrame, curve: pd.DataFrame, counts: bool) -> None:
    x, y = fitted.iloc[:, 1], fitted.iloc[:, 2]
    x = x.dt.total_seconds() if pd.api.types.is_timedelta64_dtype(x) else x
    if counts:
        y = y / fitted["mean"] * np.interp(_numbers(x), _numbers(curve["x"]), curve["mean"])
    ax.scatter(x, y, s=8, color=np.where(fitted.get("outlier", False), "tab:red", "grey").tolist())


def _estimates(ax: Any, table: pd.DataFrame, key_count: int) -> None:
    names = table.iloc[:, :key_count].astype(str).agg(", ".join, axis=1) if key_count else np.full(len(table), "")
    for name, part in table.groupby(np.asarray(names), sort=False):
        (line,) = ax.plot(part["x"], part["mean"], label=name)
        ax.fill_between(part["x"], part["lower"], part["upper"], color=line.get_color(), alpha=0.25, linewidth=0)
    if key_count:
        ax.legend(title=", ".join(map(str, table.columns[:key_count])))
