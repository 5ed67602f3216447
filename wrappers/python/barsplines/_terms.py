"""The settings of a curve model that speak of its columns, and a binomial response."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._codec import Codec
from ._inputs import Inputs
from ._options import as_text
from ._units import in_unit


def spelled(settings: Mapping[str, Any], inputs: Inputs | None, codec: Codec) -> dict[str, Any]:
    """Dicts of periods and directions as COL=VALUE, each in its column's unit; and a crossing in that of y."""
    changed: dict[str, Any] = {}
    for name in ("period", "monotone"):
        if isinstance(settings.get(name), Mapping):
            changed[name] = [
                f"{codec.names.get(key, key)}={as_text(in_unit(value, inputs.unit(key) if inputs else None, name))}"
                for key, value in settings[name].items()
            ] or None
    if inputs and "y" in inputs.roles and settings.get("crossing") is not None:
        changed["crossing"] = in_unit(settings["crossing"], inputs.units.get(inputs.roles["y"][0]), "crossing")
    return changed


def order_outcomes(inputs: Inputs) -> None:
    """Of two ordered categories the later is the success. The program would go by their spelling."""
    for key in inputs.roles.get("y", []):
        y = inputs.frame[key]
        if isinstance(y.dtype, pd.CategoricalDtype) and y.cat.ordered and len(y.cat.categories) == 2:
            inputs.frame[key] = y.cat.codes.where(y.notna())
