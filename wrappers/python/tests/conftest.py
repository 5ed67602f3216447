from pathlib import Path

import matplotlib
import pytest

matplotlib.use("Agg")


@pytest.fixture
def home():
    return Path(__file__).resolve().parents[3]
