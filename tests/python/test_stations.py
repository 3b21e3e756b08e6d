"""DataFrames of stations, and results that go on into other calls or files."""
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import dineof


def make_stations(labels=("north (pier)", "007", "=b", "day", "NA")):
    """Synthetic hourly series that share a wave, and the same with gaps."""
    random = np.random.default_rng(2)
    shared = np.sin(np.arange(60) / 5)[:, None] * random.uniform(1, 2, len(labels))
    times = pd.date_range("2024-03-30", periods=60, freq="60min", tz="Europe/Rome", name="when")
    truth = pd.DataFrame(12 + shared + random.normal(0, 0.02, shared.shape), times, pd.Index(list(labels), name="buoy"))
    return truth, truth.mask(random.random(truth.shape) < 0.15)


def test_a_wide_frame_comes_back_in_its_own_shape(fill):
    truth, given = (frame.iloc[::-1] for frame in make_stations())
    before = given.copy()
    result = fill(given)
    pd.testing.assert_frame_equal(result.where(given.notna()), given, check_exact=True, check_freq=False)
    pd.testing.assert_frame_equal(given, before)
    assert np.allclose(result, truth, atol=0.3) and result.notna().all(axis=None) and result.attrs["cv_rms"] > 0
    layers = dineof.tables(result)["filled"]
    assert set(layers.station) == set(given.columns) and layers.filled.sum() == given.isna().sum().sum()
    assert dineof.summary(pickle.loads(pickle.dumps(result)))["sea_pixels"] == 5

    modes = result.dineof.eof(modes=1, no_report=True)
    assert list(modes.station.values) == list(given.columns) and modes.attrs["filled_fraction"] == 0
    assert np.array_equal(modes.time, given.index[::-1].tz_convert(None))


def test_a_frame_has_members_and_is_validated(fill):
    _, given = make_stations()
    assert dineof.tables(fill(given, members=2))["filled"].member_2.notna().all()
    scores = dineof.validate(given, methods=["multiscale", "mean"], repeats=1, no_report=True)
    assert scores.rms.idxmin() == "multiscale" and set(dineof.tables(scores)["withheld"].station) <= set(given.columns)


def test_missing_steps_are_put_in_and_other_columns_stay(fill):
    _, given = make_stations(labels=range(4))
    given = given.astype("f4").set_axis(pd.period_range("2001-01", periods=60, freq="M"))
    given[9], given["note"] = np.nan, ["calm", "rough"] * 30
    with pytest.warns(dineof.DineofWarning):
        result = fill(given.drop(given.index[20]))
    assert result.index.equals(given.index) and result.columns.equals(given.columns) and result.dtypes.equals(given.dtypes)
    assert result[[0, 1, 2, 3]].notna().all(axis=None) and result[9].isna().all() and result.note.count() == 59


@pytest.mark.parametrize("index", [[], ["site", "when"]])
def test_a_long_frame_gains_its_missing_rows_and_the_layers(fill, index):
    truth, wide = make_stations(labels=(30, 4, 12, 7))
    given = wide.rename_axis(columns="site").melt(value_name="sst", ignore_index=False).dropna().reset_index()
    given["depth"] = 2 * given.site
    result = fill(given.set_index(index) if index else given)
    assert list(result.index.names) == (index or [None])
    assert dineof.eof(result, modes=1, no_report=True).station.values.tolist() == [12, 30, 4, 7]
    result = result.reset_index()
    assert (result.depth == 2 * result.site).all() and result.filled.sum() == wide.isna().sum().sum() and (result.error > 0).all()
    assert np.allclose(result.pivot(index="when", columns="site", values="sst")[truth.columns], truth, atol=0.3)


def test_a_table_as_pandas_reads_it_gives_what_its_path_gives(fill, tmp_path):
    _, given = make_stations(labels="abcd")
    given.tz_convert(None).to_csv(tmp_path / "buoys.csv", date_format="%Y/%m/%d %H:%M")
    read = pd.read_csv(tmp_path / "buoys.csv", float_precision="round_trip")
    result = fill(read)
    assert result.when.equals(read.when) and np.array_equal(result[list("abcd")], fill(tmp_path))


@pytest.mark.parametrize("frame, words", [
    (pd.DataFrame(), "is empty"),
    (pd.DataFrame({"a": [1.0, 2], "b": [2.0, 3]}), "has no times"),
    (make_stations(labels="aab")[1], "two columns of one name"),
    (make_stations(labels=[1, "1"])[1], "a name of its own"),
])
def test_a_frame_that_is_no_table_of_stations_is_refused(frame, words):
    with pytest.raises(dineof.InputError, match=f"^data: .*{words}"):
        dineof.fill(frame)


def test_a_saved_result_keeps_its_summary_and_goes_into_eof(plain, sst, tmp_path):
    plain.to_netcdf(tmp_path / "result.nc")
    with xr.open_dataset(tmp_path / "result.nc") as reopened, warnings.catch_warnings():
        warnings.simplefilter("error", dineof.DineofWarning)
        assert dineof.summary(reopened) == dineof.summary(plain)
        whole, alone = (dineof.eof(data, modes=2, no_report=True) for data in (reopened, plain.sst))
    assert np.array_equal(whole.eigenvalue, alone.eigenvalue) and dineof.summary(whole)["settings"]["scaling"] == "unit"


def test_eof_takes_the_options_of_a_fill(sst):
    options = {"cv": "random", "max_modes": 3, "max_value": 19, "outliers": "remove", "background": sst.mean("time"), "no_report": True}
    in_two_steps = dineof.eof(dineof.fill(sst, **options), modes=2, no_report=True)
    assert np.allclose(dineof.eof(sst, modes=2, **options).eigenvalue, in_two_steps.eigenvalue)
