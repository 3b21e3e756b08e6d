"""Ensemble members and area means come with the result."""
import gc

import numpy as np
import pytest
import xarray as xr

import dineof


def test_members_stay_on_disk_in_the_order_of_the_data(sst, fill, temporary):
    given = sst.transpose("lon", "lat", "time")[..., ::-1]

    members = fill(given, members=3).sst_members

    assert members.dims == ("realization", *given.dims) and members.chunks and "members.nc" in temporary()
    xr.testing.assert_equal(members[2].where(given.notnull()).drop_vars("realization").compute(), given)
    assert float(members.std("realization").where(given.isnull()).mean()) > 0
    del members
    gc.collect()
    assert temporary() == []


@pytest.mark.parametrize("kind", [bool, int, float])
def test_regions_are_an_array_and_their_means_a_table(sst, fill, kind):
    east = (sst.lon > 12).broadcast_like(sst[0].drop_vars("time")).transpose("lon", "lat")

    result = fill(sst, regions=east.astype(kind))

    means = dineof.tables(result)["means"].set_index(["region", "time"])["mean"]["1"]
    expected = result.sst.where(east).weighted(np.cos(np.deg2rad(sst.lat))).mean(["lat", "lon"])
    assert means.index.equals(sst.indexes["time"])
    np.testing.assert_allclose(means, expected, atol=1e-3)


def test_the_copy_for_cdo_is_left_out(sst, fill):
    assert [name for name in fill(sst, members=2).data_vars if name.endswith("_members")] == ["sst_members"]
