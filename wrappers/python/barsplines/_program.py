"""Running a command of the program, with its warnings and errors as Python's."""

import functools
import io
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ._server import Server

_BAD_INPUT = 2
_SERVER = Server()


class BarsWarning(UserWarning):
    """A caution of the program about the data or the fit."""


@dataclass(frozen=True)
class Command:
    """Arguments, and the contents of files that they name as `here(name)`. It can be run again."""

    arguments: Sequence[str]
    files: Mapping[str, bytes]

    def adding(self, *options: str) -> "Command":
        return Command([self.arguments[0], *options, *self.arguments[1:]], self.files)

    def run(self, warn: bool = True) -> tuple[bytes, dict[str, bytes]]:
        """Returns standard output, and the files of `here("out")`. It is no error if only some groups fail."""
        with tempfile.TemporaryDirectory(prefix="bars") as name:
            scratch = Path(name)
            for file, content in self.files.items():
                (scratch / file).write_bytes(content)
            arguments = [argument.replace(here(""), f"{scratch}{os.sep}") for argument in self.arguments]
            code = _SERVER.run(arguments, scratch / "stdout", scratch / "stderr")
            results = {file.name: file.read_bytes() for file in (scratch / "out").glob("*")}
            # A temporary file's folder would mean nothing to the caller.
            said = (scratch / "stderr").read_text("utf-8").replace(f"{scratch}{os.sep}", "")
            _pass_on(said, 0 if "summary.json" in results else code, warn)
            return (scratch / "stdout").read_bytes(), results


def here(name: str) -> str:
    """Stands for a file in the temporary folder of a command."""
    return f"\0{name}"


def _pass_on(said: str, code: int, warn: bool) -> None:
    tags = "warning" if code else "warning|error"
    for text in re.findall(rf"(?m)^(?:{tags}): ([^\r\n]*)", said) if warn else ():
        caution(text)
    if code:
        message = "\n".join(re.findall(r"(?m)^error: ([^\r\n]*)", said)) or f"bars failed: {said}"
        raise ValueError(message) if code == _BAD_INPUT else RuntimeError(message)


def caution(text: str) -> None:
    """A warning that points to the first line outside this package."""
    depth, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    warnings.warn(text, BarsWarning, stacklevel=depth)


@functools.cache
def _declared(model: str) -> bytes:
    return Command(["settings", model], {}).run()[0]


def settings(model: str) -> pd.DataFrame:
    """The keywords of a model, with their types, defaults, choices and help."""
    table = pd.read_csv(io.BytesIO(_declared(model)), dtype=str, keep_default_na=False)
    return table.set_index(table.pop("name").str.replace("-", "_"))
