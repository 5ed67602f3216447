"""The Java process that serves this Python session, over its standard input and output."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import IO, cast

_NEEDS_JAVA = (
    "barsplines needs Java 17 or later. Install it (apt install default-jre-headless, brew install openjdk,"
    " conda install openjdk, or from adoptium.net), and put it on the PATH or set JAVA_HOME."
)
# The launcher's tuning. The first two give the serial collector, unless the user has chosen another.
_TUNING = (
    "-XX:+NeverActAsServerClassMachine -XX:+TieredCompilation -XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData"
    " -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxRAMPercentage=70"
)
_SECONDS_TO_STOP = 5


def _command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise RuntimeError(_NEEDS_JAVA)
    jar = Path(os.environ.get("BARS_JAR") or Path(__file__).with_name("bars.jar")).resolve()
    if not jar.is_file():
        raise RuntimeError(f"the program is not at {jar}; install barsplines with pip, or set BARS_JAR")
    return [java, *_TUNING.split(), *shlex.split(os.environ.get("JAVA_OPTS", "")), "-jar", str(jar), "serve"]


class _Process:
    """One run of `bars serve`. It ends when its input is closed, as it is when Python ends."""

    def __init__(self, command: list[str]) -> None:
        self._errors = tempfile.TemporaryFile(buffering=0)
        # In the C locale Java would garble names that are not ASCII.
        environment = {**os.environ, "LC_ALL": "C.UTF-8"} if sys.platform == "linux" else None
        # In a group of its own, Java does not get the terminal's Ctrl-C.
        self.java = subprocess.Popen(
            command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors, env=environment,
            start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._requests, self._replies = cast(IO[bytes], self.java.stdin), cast(IO[bytes], self.java.stdout)

    def ask(self, request: bytes) -> int:
        try:
            self._requests.write(request)
            code = self._reply()
        except BrokenPipeError:
            code = None
        except BaseException:
            self._interrupt()
            raise
        if code is None:
            self.java.wait()
            self._errors.seek(0)
            said = self._errors.read().decode("utf-8", "replace")
            old = "UnsupportedClassVersionError" in said or "Unable to locate a Java Runtime" in said
            raise RuntimeError(_NEEDS_JAVA if old else f"Java ended with code {self.java.returncode}. {said}".strip())
        return code

    def _reply(self) -> int | None:
        """Java itself may print too, if its options tell it to."""
        return next((int(line[5:]) for line in self._replies if line.startswith(b"exit ")), None)

    def _interrupt(self) -> None:
        """Java is kept only if it answers in time, since a late reply would pass for that of the next request."""
        timer = threading.Timer(_SECONDS_TO_STOP, self.java.kill)
        timer.start()
        answered = False
        try:
            self._requests.write(b"\n")
            answered = self._reply() is not None
        finally:
            timer.cancel()
            if not answered:
                self.java.kill()
                self.java.wait()

    def close(self) -> None:
        for stream in (self._requests, self._replies, self._errors):
            stream.close()


class Server:
    """Runs commands one at a time. Java starts anew if it has died, or if what it was started with has changed."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: _Process | None = None
        self._started_with: object = None
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._disown)

    def _disown(self) -> None:
        self._lock = threading.Lock()
        if self._process:
            self._process.close()
            self._process.java.returncode = 0
        self._process = None

    def run(self, arguments: Sequence[str], out: Path, err: Path) -> int:
        """Returns the exit code, with the command's output and errors in these files."""
        request = json.dumps({"arguments": list(arguments), "out": str(out), "err": str(err)}) + "\n"
        with self._lock:
            command = _command()
            wanted = (command, os.getcwd(), os.environ.get("BARS_PLUGINS"))
            if self._process and (wanted != self._started_with or self._process.java.poll() is not None):
                self._process.close()
                self._process.java.wait()
                self._process = None
            if not self._process:
                self._process, self._started_with = _Process(command), wanted
            return self._process.ask(request.encode())
