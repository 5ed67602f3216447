"""Puts the program into the package. In a clone, the launcher builds it first."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
HOME = HERE.parent.parent
CARRIED = HERE / "barsplines" / "bars.jar"

if (HOME / "bars").is_file():
    launcher = [str(HOME / "bars.cmd")] if os.name == "nt" else ["sh", str(HOME / "bars")]
    subprocess.run([*launcher, "--version"], check=True)
    shutil.copyfile(HOME / ("bars-cli/target" if (HOME / "pom.xml").is_file() else "lib") / "bars.jar", CARRIED)
elif not CARRIED.is_file():
    raise SystemExit("barsplines is built from its folder in a clone of BARS for the JVM, which has the program")

setup()
