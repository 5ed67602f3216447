"""Predictions in the order of the new data. The program gives them group by group, and drops incomplete rows."""

from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def by_row(table: pd.DataFrame, count: int) -> pd.DataFrame:
    """Of `count` rows, or of those that the table has if it is 0."""
    keys = table.columns[:table.columns.get_loc("mean")] if table["row"].duplicated().any() else []
    varying = [key for key in keys if table.groupby("row")[key].nunique().max() > 1]
    return _placed(table, pd.DataFrame({"row": np.arange(1, count + 1)}), varying)


def by_draw(table: pd.DataFrame, count: int) -> NDArray[np.float64]:
    """A row for each draw, and a column for each row that `by_row` would give."""
    values = table.iloc[:, -2].to_numpy(dtype=float)[np.argsort(table[".draw"].to_numpy(), kind="stable")]
    first = table[table[".draw"] == 1].drop(columns=".draw").rename(columns={table.columns[-2]: "mean"})
    places = by_row(first.assign(mean=np.arange(len(first), dtype=float)), count)["mean"].fillna(-1).astype(int)
    return np.pad(values.reshape(-1, len(first)), ((0, 0), (0, 1)), constant_values=np.nan)[:, places]


def by_trace(table: pd.DataFrame, labels: pd.DataFrame, groups: list[str]) -> pd.DataFrame:
    """`labels` has the curve of each new point, and those of the groups' columns that the new data had."""
    traces = labels.dropna().drop_duplicates().astype(object)
    traces["row"] = np.arange(1, len(traces) + 1)
    table = table.assign(row=table[labels.columns].astype(object).merge(traces, how="left")["row"])
    placed = _placed(table, traces.infer_objects(), [key for key in groups if key not in labels])
    return placed.drop(columns="row")


def _placed(table: pd.DataFrame, asked: pd.DataFrame, varying: Sequence[Hashable]) -> pd.DataFrame:
    """Where the `varying` columns repeat each row, the fits follow one another and a row's outputs stay together."""
    gaps = asked[~asked["row"].isin(table["row"])]
    if len(gaps) > 0:
        gaps = table[list(varying)].drop_duplicates().merge(gaps, how="cross") if varying else gaps
        # Whole numbers and flags need types that have a missing value.
        exact = table.select_dtypes(["integer", "bool"]).columns.difference(gaps.columns, sort=False)
        table = pd.concat([table.astype(table[exact].convert_dtypes().dtypes.to_dict()), gaps], ignore_index=True)
    fits = [key for key in varying if key != "output"]
    fit = table.groupby(fits, sort=False).ngroup() if fits else np.zeros(len(table))
    return table.iloc[np.lexsort((table["row"], fit))].reset_index(drop=True)


def times_of(frame: pd.DataFrame | None) -> pd.DataFrame | None:
    return None if frame is None else frame.select_dtypes(["datetime", "datetimetz", "timedelta"])


def with_times(table: pd.DataFrame, times: pd.DataFrame | None) -> pd.DataFrame:
    """The program keeps microseconds, so rows get their own times back."""
    if times is not None and "row" in table:
        for key in times.columns.intersection(table.columns):
            table[key] = times[key].iloc[table["row"] - 1].array
    return table
