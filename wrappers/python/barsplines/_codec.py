"""Tables on their way to and from the program, with their numbers, dates and labels unchanged."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._units import in_unit, no_unit, unit_of

_MICROSECONDS_A_DAY = 86400e6
_FORMULA_GUARD = re.compile(r"^'(?='*[-=+@\t\r])")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]+Z?)?")
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d*[1-9])?")


def _unused(value: Any, taken: Collection[str]) -> str:
    """Values that print alike, as 1 and "1" do, need texts that differ."""
    text = unicodedata.normalize("NFC", str(value))
    while text in taken:
        text += "_"
    return text


def unguarded(text: str) -> str:
    """The program puts one more apostrophe before text that a spreadsheet could take for a formula."""
    return _FORMULA_GUARD.sub("", text)


def header_of(content: bytes) -> list[str]:
    """As it is written, with its guards."""
    return next(csv.reader(io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")))


def is_label(column: pd.Series) -> bool:
    kind = types.infer_dtype(column, skipna=True)
    return kind in ("string", "categorical", "boolean", "mixed", "mixed-integer", "bytes")


def as_times(column: pd.Series) -> pd.Series | None:
    kind = types.infer_dtype(column, skipna=True)
    if kind == "period":
        return column.dt.to_timestamp()
    if kind in ("datetime64", "datetime", "date"):
        zoned = any(getattr(time, "tzinfo", None) for time in column.dropna().head(1))
        return pd.to_datetime(column, utc=zoned) if column.dtype == object else column
    return None


@dataclass
class Codec:
    """Remembers how the columns and labels of one fit were spelled for the program, and in what units they were."""

    names: dict[Hashable, str] = field(default_factory=dict)
    labels: dict[str, dict[Any, str]] = field(default_factory=dict)
    zone: Any = None
    # Of the columns that brought one, and under "" of x. None if the fit does not say.
    units: dict[str, str] | None = None

    def name_of(self, column: Hashable) -> str:
        """A name that no option takes for a number or a list."""
        if column not in self.names:
            name = str(column).replace(",", ";").strip() or "column"
            self.names[column] = _unused(f"x{name}" if name.isdigit() else name, self.names.values())
        return self.names[column]

    def in_fitted_unit(self, values: Any, column: Hashable | None = None) -> Any:
        """New values for a column, or by default for x."""
        # The program matches names in any case.
        alike = {str(key).lower(): name for key, name in self.names.items()}
        name = "" if column is None else self.names.get(column) or alike.get(str(column).lower())
        if name in self.labels or (name is None and self.names):
            return values
        if self.units is not None and name not in self.units and unit_of(values):
            raise no_unit(column or "x")
        return in_unit(values, (self.units or {}).get(name or ""), column or "x")

    def encode(self, frame: pd.DataFrame, labelled: Collection[Hashable] = (), named: bool = True) -> bytes:
        """The program's typed table: a line of JSON that describes the columns, and then their values as doubles."""
        if not frame.columns.is_unique:
            raise ValueError(f"the column {frame.columns[frame.columns.duplicated()][0]!r} occurs twice")
        described, values = [], []
        for key, column in frame.items():
            name = self.name_of(key)
            kind, numbers = self._typed(name, column.reset_index(drop=True), key in labelled)
            described.append({"name": name, "unit": "number"} | kind)
            values.append(np.asarray(numbers, dtype="<f8").tobytes())
        head = {"format": "bars-columns", "rows": len(frame), "named": named, "columns": described}
        return b"".join([json.dumps(head, separators=(",", ":")).encode(), b"\n", *values])

    def _typed(self, name: str, column: pd.Series, labelled: bool) -> tuple[dict[str, Any], Any]:
        if labelled or name in self.labels or is_label(column):
            codes, distinct = pd.factorize(column)
            book = self.labels.setdefault(name, {})
            taken = set(book.values())
            for label in distinct:
                if label not in book:
                    book[label] = _unused(label, taken)
                    taken.add(book[label])
            return {"labels": [book[label] for label in distinct]}, np.where(codes < 0, np.nan, codes)
        times = as_times(column)
        if times is not None:
            zoned = times.dt.tz is not None
            self.zone = self.zone or times.dt.tz
            instants = (times.dt.tz_convert(None) if zoned else times).dt.round("us").to_numpy().astype("M8[us]")
            days = np.where(np.isnat(instants), np.nan, instants.astype("int64") / _MICROSECONDS_A_DAY)
            return {"unit": "utc-timestamp" if zoned else "timestamp" if (days % 1 > 0).any() else "date"}, days
        if unit_of(column):
            return {}, in_unit(column, "s", name)
        if types.is_complex_dtype(column):
            raise ValueError(f"column {name!r} holds complex numbers")
        return {}, column.to_numpy(dtype=float, na_value=np.nan)

    def read(self, content: bytes, labelled: dict[str, str], numbers: Collection[str] = ()) -> pd.DataFrame:
        """`labelled` gives, for each column of labels, the column of the data that they came from.

        `numbers` are columns that come back as numbers even if they went as labels.
        """
        header = header_of(content)
        sources = {name: name for name in self.labels if name not in numbers} | labelled
        texts = [name for name in header if unguarded(name) in sources]
        table = pd.read_csv(
            io.BytesIO(content),
            dtype=dict.fromkeys(texts, str),
            keep_default_na=False,
            na_values={name: ["NA", ""] for name in header if name not in ("message", "flag", "stretches", *texts)},
            float_precision="round_trip",
            low_memory=False,
        ).rename(columns=unguarded)
        for name, column in table.items():
            if name in sources:
                table[name] = self._decoded(column, sources[name])
            elif name == "x" and "term" in table and not types.is_numeric_dtype(column):
                table[name] = self._dates_and_numbers(column)
            elif not types.is_numeric_dtype(column) and _ISO_DATE.fullmatch(str(next(iter(column.dropna()), ""))):
                table[name] = self._dates(column)
            elif types.infer_dtype(column) == "string":
                table[name] = column.str.replace(_FORMULA_GUARD, "", regex=True)
        return table.rename(columns={name: key for key, name in self.names.items() if key not in table.columns})

    def _decoded(self, column: pd.Series, source: str) -> pd.Series:
        known: dict[Any, str] = self.labels.get(source, {}) if source else self.names
        originals = {text: label for label, text in known.items()}
        codes, distinct = pd.factorize(column.mask(column.isin({"NA", ""} - originals.keys())))
        if not originals and all(_PLAIN_NUMBER.fullmatch(text) for text in distinct):
            return pd.to_numeric(column)
        labels = [originals.get(text, text) for text in map(unguarded, distinct)]
        return pd.Series(labels, dtype=None if labels else object).reindex(codes).set_axis(column.index)

    def _dates(self, column: pd.Series) -> pd.Series:
        zoned = column.str.endswith("Z").any()
        times = pd.Series(column.fillna("NaT").str.rstrip("Z").to_numpy().astype("datetime64[us]"), column.index)
        return times.dt.tz_localize("UTC").dt.tz_convert(self.zone or "UTC") if zoned else times

    def _dates_and_numbers(self, column: pd.Series) -> pd.Series:
        """The inputs of several terms, which share a column."""
        dated = column.str.fullmatch(_ISO_DATE.pattern)
        if dated.all():
            return self._dates(column)
        parts = [self._dates(column[dated]), column[~dated].astype(float)]
        return pd.concat([part.astype(object) for part in parts]).sort_index()

    def to_json(self) -> dict[str, Any]:
        """Labels that JSON cannot hold come back from it as text."""

        def pairs(book: dict[Any, str]) -> list[Any]:
            plain = [(key.item() if isinstance(key, np.generic) else key, text) for key, text in book.items()]
            return [pair for pair in plain if isinstance(pair[0], (str, int, float))]

        return {
            "names": pairs(self.names),
            "labels": {name: pairs(book) for name, book in self.labels.items()},
            "zone": None if self.zone is None else str(self.zone),
            "units": self.units,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> "Codec":
        labels = {name: dict(book) for name, book in saved["labels"].items()}
        return cls(dict(saved["names"]), labels, saved["zone"], saved.get("units"))
