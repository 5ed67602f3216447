"""Tables on their way to and from the program, with their numbers, dates and labels unchanged."""

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._units import in_unit, no_unit, unit_of

READING = {"header": "yes", "delimiter": "comma", "decimal": "point", "encoding": "UTF-8"}

# The program would trim these, or take them for missing values or comments.
_FRAGILE = re.compile(r"(?i)^(|-?nan|nat?|#?n/a|<na>|null)\Z|^#|^ | \Z")
_FORMULA_GUARD = re.compile(r"^'(?='*[-=+@\t\r])")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]+Z?)?")
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d*[1-9])?")


def _sturdy(text: str) -> str:
    text = unicodedata.normalize("NFC", text)
    return ascii(text) if _FRAGILE.search(text) or not text.isprintable() else text


def _unused(text: str, taken: Collection[str]) -> str:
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
            name = _sturdy(str(column)).replace(",", ";")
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

    def write(self, frame: pd.DataFrame, path: Path, labelled: Collection[Hashable] = (), header: bool = True) -> Path:
        if not frame.columns.is_unique:
            raise ValueError(f"the column {frame.columns[frame.columns.duplicated()][0]!r} occurs twice")
        cells = {
            self.name_of(key): self._cells(self.name_of(key), column.reset_index(drop=True), key in labelled)
            for key, column in frame.items()
        }
        pd.DataFrame(cells).to_csv(path, index=False, header=header, na_rep="NA", quoting=csv.QUOTE_ALL)
        return path

    def _cells(self, name: str, column: pd.Series, labelled: bool) -> Any:
        if labelled or name in self.labels or is_label(column):
            return self._label_cells(self.labels.setdefault(name, {}), column)
        times = as_times(column)
        if times is not None:
            zoned = times.dt.tz is not None
            self.zone = self.zone or times.dt.tz
            instants = times.dt.tz_convert(None) if zoned else times
            return instants.dt.round("us").dt.strftime("%Y-%m-%dT%H:%M:%S.%f" + ("Z" if zoned else ""))
        if unit_of(column):
            return in_unit(column, "s", name)
        if types.is_complex_dtype(column):
            raise ValueError(f"column {name!r} holds complex numbers")
        # As floats, eight figures are no date.
        return column.to_numpy(dtype=float, na_value=np.nan)

    @staticmethod
    def _label_cells(book: dict[Any, str], column: pd.Series) -> Any:
        codes, distinct = pd.factorize(column)
        taken = set(book.values())
        for label in distinct:
            if label not in book:
                book[label] = _unused(_sturdy(str(label)), taken)
                taken.add(book[label])
        return np.array([*(book[label] for label in distinct), "NA"], dtype=object)[codes]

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
            na_values={name: ["NA", ""] for name in header if name not in ("message", "flag", "stretches")},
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
        codes, distinct = pd.factorize(column)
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
