"""Arrays get the guards that files get."""

import numpy as np
import pandas as pd
import pytest

import barsplines as bars

SHORT = {"chains": 1, "warmup": 200, "iterations": 300, "grid": 20, "no_report": True}
RANDOM = np.random.default_rng(3)
RASTER = RANDOM.random((10, 200)) < 0.05
PADDED = np.array([[0.1, 0.4, 0.9, 0, 0], [0.2, 0.3, 0.5, 0.6, 0.8], [0.7, 0, 0, 0, 0], [0.15, 0.25, 0, 0, 0]])
X = np.linspace(0, 1, 60)
Y = 3 * X + RANDOM.normal(0, 0.05, 60)


def counted(times, **settings):
    summary = bars.events(times, **settings, **SHORT).summary
    return [(fit["events"], fit["trials"]) for fit in summary.get("groups", [summary])]


@pytest.mark.parametrize("times, message", [
    (RASTER, "looks like a raster"),
    (RASTER.astype(int).tolist(), "looks like a raster"),
    ({"a": PADDED, "b": RASTER}, "looks like a raster"),
    (RANDOM.poisson(1, (10, 200)), "looks like a raster"),
    (np.column_stack([np.repeat([1, 2], 10), RANDOM.random(20)]), "looks like a table"),
    (np.linspace([0.2, 0.1, 0], [1, 0.9, 0.8], 20), "each column may be a trial"),
    (np.ones((2, 3, 4)), "one list of numbers"),
])
def test_what_is_no_list_of_times_is_refused(times, message):
    with pytest.raises(ValueError, match=message):
        bars.events(times, domain=(0, 1))


def test_a_raster_is_read_as_its_file_is(tmp_path):
    np.savetxt(tmp_path / "raster.txt", RASTER, fmt="%d")
    from_file, from_array = (bars.events(own, raster=(0, 0.005), **SHORT) for own in (tmp_path / "raster.txt", RASTER))
    assert from_array.summary["events"] == RASTER.sum()
    pd.testing.assert_frame_equal(from_array.curve, from_file.curve)
    assert counted(RASTER.ravel(), raster=(0, 0.005)) == [(RASTER.sum(), 1)]
    halves = [(RASTER[::2].sum(), 5), (RASTER[1::2].sum(), 5)]
    assert counted(RASTER, raster=(0, 0.005), by=["a", "b"] * 5) == halves
    assert counted({"a": RASTER[::2], "b": RASTER[1::2]}, raster=(0, 0.005)) == halves


def test_padding_is_taken_off():
    with pytest.warns(bars.BarsWarning, match="9 values of 0"):
        assert counted(PADDED, domain=(0, 1)) == [(11, 4)]
    assert counted(PADDED.tolist(), domain=(0, 1), by=["a", "b", "b", "a"]) == [(5, 2), (6, 2)]
    units = {"a": PADDED, "b": np.where(PADDED == 0, -1, PADDED)[:3, :4]}
    assert counted(units, domain=(-2, 1)) == [(11, 4), (8, 3)]


def test_a_column_is_one_list_and_lines_insists():
    assert counted(X[:, None], domain=(0, 1)) == [(60, 1)]
    assert counted(np.linspace([0.3, 0.2, 0.1], [1, 0.9, 0.8], 20), domain=(0, 1), lines=True) == [(60, 20)]


def test_masked_events_are_missing():
    masked = np.ma.masked_equal(np.where(PADDED == 0, 0.55, PADDED), 0.55)
    for times in (masked, list(masked), {"a": masked}):
        assert counted(times, domain=(0, 1)) == [(11, 4)]
    assert counted(masked.ravel(), domain=(0, 1)) == [(11, 1)]
    with pytest.raises(ValueError, match="no value in bin"):
        bars.events(np.ma.masked_equal(RASTER, True), raster=(0, 0.005))


@pytest.mark.parametrize("role", ["x", "y", "weights", "covariates", "by"])
def test_masked_values_are_missing_in_every_role(role):
    values = {"x": X, "y": Y, "weights": np.ones(60, int), "covariates": RANDOM.random((60, 2)), "by": np.ones(60, int)}
    values[role] = np.ma.array(values[role], copy=True)
    values[role][7] = np.ma.masked
    fit = bars.normal(**values, noise="plain", **SHORT)
    assert fit.fitted["row"].tolist() == [row for row in range(1, 61) if row != 8]


def test_masked_points_of_traces_are_missing():
    traces = np.exp(-(((X - np.linspace(0.4, 0.6, 6)[:, None]) / 0.1) ** 2)) + RANDOM.normal(0, 0.02, (6, 60))
    traces[2, 5:9] = 99
    assert bars.msim(X, np.ma.masked_equal(traces, 99), shapes=1, **SHORT).summary["rowsUsed"] == 356
