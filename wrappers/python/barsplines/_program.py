"""Finding and running the program."""

import functools
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

_NEEDS_JAVA = (
    "barsplines needs Java 17 or later. Install it (apt install default-jre-headless, brew install openjdk,"
    " conda install openjdk, or from adoptium.net), and put it on the PATH or set JAVA_HOME."
)
_BAD_INPUT = 2
_SECONDS_TO_STOP = 5


class BarsWarning(UserWarning):
    """A caution of the program about the data or the fit."""


def _command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise RuntimeError(_NEEDS_JAVA)
    jar = Path(os.environ.get("BARS_JAR") or Path(__file__).with_name("bars.jar")).resolve()
    if not jar.is_file():
        raise RuntimeError(f"the program is not at {jar}; install barsplines with pip, or set BARS_JAR")
    options = shlex.split(os.environ.get("JAVA_OPTS", ""))
    return [java, "-XX:MaxRAMPercentage=70", "-Dbars.terminal=false", *options, "-jar", str(jar)]


def run(arguments: Sequence[str], scratch: Path | None = None, partial: Path | None = None) -> bytes:
    """Returns standard output. A failure is an error, unless the file `partial` shows that some groups worked."""
    # In the C locale Java would garble names that are not ASCII.
    environment = {**os.environ, "LC_ALL": "C.UTF-8"} if sys.platform == "linux" else None
    with subprocess.Popen(
        [*_command(), *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=environment,
    ) as process:
        try:
            printed, errors = process.communicate()
        except BaseException:
            _stop(process)
            raise
    said = errors.decode("utf-8", "replace")
    # A temporary file's folder would mean nothing to the caller.
    said = said.replace(f"{scratch}{os.sep}", "") if scratch else said
    failed = process.returncode != 0 and not (partial and partial.exists())
    for text in re.findall(r"(?m)^warning: ([^\r\n]*)" if failed else r"(?m)^(?:warning|error): ([^\r\n]*)", said):
        warnings.warn(text, BarsWarning, stacklevel=_caller_depth())
    if failed:
        if "UnsupportedClassVersionError" in said or "Unable to locate a Java Runtime" in said:
            raise RuntimeError(_NEEDS_JAVA)
        message = "\n".join(re.findall(r"(?m)^error: ([^\r\n]*)", said)) or f"bars failed: {said}"
        raise ValueError(message) if process.returncode == _BAD_INPUT else RuntimeError(message)
    return printed


def _stop(process: "subprocess.Popen[bytes]") -> None:
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _caller_depth() -> int:
    """Makes a warning point to the first line outside this package."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth


@functools.cache
def _declared(model: str) -> bytes:
    return run(["settings", model])


def settings(model: str) -> pd.DataFrame:
    """The keywords of a model, with their types, defaults, choices and help."""
    table = pd.read_csv(io.BytesIO(_declared(model)), dtype=str, keep_default_na=False)
    return table.set_index(table.pop("name").str.replace("-", "_"))
