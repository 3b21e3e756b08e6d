"""Writes one small synthetic cube in each of HDF5's layouts, into the folder given, for the tests to damage."""
import os
import sys

import h5py
import netCDF4
import numpy as np

os.chdir(sys.argv[1])
axes = {"time": (3, "days since 2020-01-01"), "lat": (2, "degrees_north"), "lon": (4, "degrees_east")}
values = np.arange(24, dtype="f4").reshape(3, 2, 4)
notes = {"units": "K", "scale_factor": np.float32(0.5), **{f"note{number}": "synthetic" for number in range(10)}}

with netCDF4.Dataset("libnetcdf.nc", "w") as file:
    for name, (length, units) in axes.items():
        file.createDimension(name, None if name == "time" else length)
        file.createVariable(name, "f8", (name,), chunksizes=[length])[:] = np.arange(length)
        file[name].units = units
    file.createVariable("v", "f4", tuple(axes), zlib=True)[:] = values
    file["v"].setncatts(notes)

for version in ("earliest", "latest"):
    with h5py.File(f"{version}.nc", "w", libver=version) as file:
        cube = file.create_dataset("v", data=values, chunks=(1, 2, 2), maxshape=(None, 2, 4), compression="gzip", fillvalue=-1)
        cube.attrs.update(notes)
        for dimension, (name, (length, units)) in enumerate(axes.items()):
            axis = file.create_dataset(name, data=np.arange(length), chunks=(1,))
            axis.attrs["units"] = units
            axis.make_scale(name)
            cube.dims[dimension].attach_scale(axis)
