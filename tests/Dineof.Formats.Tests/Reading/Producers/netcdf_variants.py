"""Writes NetCDF files the way that many producers do. usage: netcdf_variants.py FOLDER"""
import gzip
import subprocess
from contextlib import contextmanager

import netCDF4
import numpy as np

from cases import COLUMNS, FOLDER, ROWS, SCENES, field, finish, is_refused, reads_as

AXES = {"time": (np.arange(SCENES), "days since 2023-04-01"), "lat": (50 - 0.25 * np.arange(ROWS), "degrees_north"),
        "lon": (0.25 * np.arange(COLUMNS), "degrees_east")}
DAYS = [f"2023-04-0{day + 1}" for day in range(SCENES)]
KINDS = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"]
VALUES, GAPS = field()
MASKED = np.ma.array(VALUES, mask=GAPS)


@contextmanager
def dataset(name, kind="NETCDF4", unlimited=(), axes=AXES):
    with netCDF4.Dataset(FOLDER / name, "w", format=kind) as file:
        for axis, (values, units) in axes.items():
            file.createDimension(axis, None if axis in unlimited else len(values))
            variable = file.createVariable(axis, "f8", (axis,))
            variable[:], variable.units = values, units
        yield file


def stored(file, raw, dimensions=tuple(AXES), name="v", attributes=None, **options):
    variable = file.createVariable(name, raw.dtype, dimensions, **options)
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes or {})
    variable[:] = raw
    return variable


def cube(name, kind="NETCDF4", dtype="f4", unlimited=(), attributes=None, **options):
    """Whatever netCDF4 reads back is the right answer."""
    with dataset(name, kind, unlimited) as file:
        raw, gaps = field(dtype)
        raw[gaps] = 120
        stored(file, raw, attributes=attributes, fill_value=120, **options)
    with netCDF4.Dataset(FOLDER / name) as file:
        reads_as(name, file["v"][:], DAYS)


for kind in KINDS:
    wide = ["u1", "u2", "u4", "i8", "u8"] if kind in ("NETCDF3_64BIT_DATA", "NETCDF4") else []
    for dtype in ["i1", "i2", "i4", "f4", "f8"] + wide:
        cube(f"{kind}-{dtype}.nc", kind, dtype, unlimited=["time"] if dtype in ("i1", "i2", "f8", "u2") else [])
    cube(f"{kind}-single-packing.nc", kind, "i2", attributes=dict(scale_factor=np.float32(0.01), add_offset=np.float32(273.15)))
    cube(f"{kind}-double-packing.nc", kind, "i2", attributes=dict(scale_factor=-0.001, add_offset=298.15, valid_range=np.int16([-50, 80])))
    cube(f"{kind}-missing.nc", kind, "i2", attributes=dict(missing_value=np.int16([3, 4]), valid_min=np.int16(-90)))
    cube(f"{kind}-unsigned.nc", kind, "i1", attributes=dict(_Unsigned="true", scale_factor=np.float32(0.15)))
    for order in ([0, 2, 1], [1, 2, 0], [2, 1, 0], [1, 0, 2], [2, 0, 1]):
        name = f"{kind}-order{''.join(map(str, order))}.nc"
        with dataset(name, kind) as file:
            stored(file, MASKED.filled(-999).transpose(order), [list(AXES)[d] for d in order], fill_value=-999, zlib=kind == "NETCDF4")
        reads_as(name, MASKED, DAYS)
    with dataset(f"{kind}-unwritten.nc", kind, ["time"]) as file:
        file.createVariable("v", "f4", tuple(AXES))[:3] = VALUES[:3]
    reads_as(f"{kind}-unwritten.nc", np.where(np.arange(SCENES)[:, None, None] < 3, VALUES, np.nan), DAYS)
    whole = (FOLDER / f"{kind}-f4.nc").read_bytes()
    (FOLDER / f"{kind}.nc.gz").write_bytes(gzip.compress(whole))
    reads_as(f"{kind}.nc.gz", MASKED, DAYS)
    (FOLDER / f"{kind}-cut.nc").write_bytes(whole[:-5])
    is_refused(f"{kind}-cut.nc", "cut short")
    (FOLDER / f"{kind}-cut.nc.gz").write_bytes(gzip.compress(whole)[:-500])
    is_refused(f"{kind}-cut.nc.gz", "cut short")

for dtype in ("i2", "f4", "f8"):
    cube(f"big-endian-{dtype}.nc", dtype=f">{dtype}", endian="big", zlib=True)
for chunks in ([1, 10, 10], [5, 4, 4], [2, 37, 43], [3, 1, 43]):
    cube(f"chunks-{chunks[0]}-{chunks[1]}.nc", chunksizes=chunks, zlib=True, fletcher32=True)
cube("no-shuffle.nc", zlib=True, shuffle=False)
cube("all-unlimited.nc", unlimited=list(AXES), chunksizes=[2, 8, 8])


# One record variable has no padding between records.
with netCDF4.Dataset(FOLDER / "one-record-variable.nc", "w", format="NETCDF3_CLASSIC") as file:
    for axis, length in zip(AXES, (None, ROWS, COLUMNS)):
        file.createDimension(axis, length)
    stored(file, field("i1")[0])
reads_as("one-record-variable.nc", field("i1")[0])

with dataset("never-written.nc") as file:
    file.createVariable("v", "i2", tuple(AXES), contiguous=True)
reads_as("never-written.nc", VALUES * np.nan, DAYS)

with dataset("string-attributes.nc") as file:
    variable = stored(file, field("i2")[0])
    for owner, name, text in ((variable, "units", "°C"), (variable, "scale_factor", "0.5"), (file["time"], "units", AXES["time"][1])):
        owner.setncattr_string(name, text)
    file.setncattr_string("keywords", ["a", "b"])
    file.setncatts({f"attribute{i}": "text " * (100 * i) for i in range(40)})
reads_as("string-attributes.nc", field("i2")[0] * 0.5, DAYS, units="°C")

with dataset("range-in-unpacked-units.nc") as file:
    stored(file, field("i2")[0], attributes=dict(scale_factor=0.5, add_offset=10.0, valid_min=-2.0, valid_max=45.0))
reads_as("range-in-unpacked-units.nc", np.ma.masked_outside(field("i2")[0] * 0.5 + 10, -2, 45), DAYS)

with dataset("double-missing-value.nc", "NETCDF3_CLASSIC") as file:
    stored(file, MASKED.filled(1e20)).setncattr("missing_value", np.float64(1e20))
reads_as("double-missing-value.nc", MASKED, DAYS)

with dataset("groups.nc") as file:
    stored(file.createGroup("geophysical_data/deeper"), MASKED.filled(np.nan), name="sst")
    stored(file.createGroup("other"), GAPS.astype("i1"), name="flags")
for name in ("groups.nc", "groups.nc#sst", "groups.nc#/geophysical_data/deeper/sst"):
    reads_as(name, MASKED, DAYS)

with dataset("other-types.nc") as file:
    pair = file.createCompoundType(np.dtype([("a", "f4"), ("b", "i2")]), "pair")
    file.createVariable("pairs", pair, ("lat", "lon"))
    file.createVariable("ragged", file.createVLType("i4", "ints"), ("lat", "lon"))
    file.createVariable("kind", file.createEnumType("u1", "kinds", {"sea": 0, "ice": 1}), ("lat",), fill_value=0)
    file.createVariable("labels", str, ("time",))[:] = np.array(list("abcde"), object)
    file.createVariable("crs", "S1")
    stored(file, MASKED.filled(np.inf), attributes=dict(grid_mapping="crs", comment=""))
reads_as("other-types.nc", MASKED, DAYS)
is_refused("other-types.nc#pairs", "plain numbers")

for length in (1, 2):
    with dataset(f"depth{length}.nc", axes={**AXES, "depth": (np.arange(length), "m")}) as file:
        stored(file, np.stack([VALUES] * length, 1), ("time", "depth", "lat", "lon"))
reads_as("depth1.nc", VALUES, DAYS)
reads_as("depth2.nc", VALUES, DAYS)

# On a square grid only the coordinates' attributes tell rows from columns.
with dataset("square.nc", axes=dict(a=(np.arange(ROWS), "degree_E"), b=(np.arange(ROWS), "degree_N"))) as file:
    stored(file, VALUES[0, :, :ROWS].T.copy(), ("a", "b"))
    stored(file, np.array(94.5), (), "time", dict(units="days since 2023-01-01"))
reads_as("square.nc", VALUES[0, :, :ROWS], ["2023-04-05"])

# What xarray leaves of one time of a converted GeoTIFF.
with dataset("band.nc", axes=dict(band=([1], ""), lat=AXES["lat"], lon=AXES["lon"])) as file:
    stored(file, VALUES[:1], ("band", "lat", "lon"))
    stored(file, np.array(0), (), "time", dict(units="days since 2023-04-01"))
reads_as("band.nc", VALUES[0], DAYS[:1])

space = {axis: AXES[axis] for axis in ("lat", "lon")}
for kind in ("NETCDF3_CLASSIC", "NETCDF4"):
    with dataset(f"{kind}-text-times.nc", kind, axes=space) as file:
        file.createDimension("time", SCENES), file.createDimension("length", 10)
        file.createVariable("time", "S1", ("time", "length"))[:] = netCDF4.stringtochar(np.array(DAYS[::-1], "S10"))
        stored(file, VALUES)
    reads_as(f"{kind}-text-times.nc", VALUES[::-1], DAYS)
with dataset("string-times.nc", axes=space) as file:
    file.createDimension("time", SCENES)
    file.createVariable("time", str, ("time",))[:] = np.array([f"{day}T12:00:00Z" for day in DAYS], object)
    stored(file, VALUES)
reads_as("string-times.nc", VALUES, DAYS)

for calendar in ("standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"):
    for number, (units, first) in enumerate((("hours since 1-1-1 00:00:0.0", 17715500), ("days since 1850-01-01", 60000.75))):
        name, times = f"{calendar}{number}.nc", first + 100 * np.arange(SCENES)
        with dataset(name, "NETCDF3_CLASSIC", axes={**AXES, "time": (times, units)}) as file:
            file["time"].calendar = calendar
            stored(file, VALUES)
        reads_as(name, VALUES, [str(date)[:10] for date in netCDF4.num2date(times, units, calendar)])


def repack(name, *options):
    subprocess.run(["h5repack", *options, FOLDER / "NETCDF4-f4.nc", FOLDER / name], check=True)
    return name


reads_as(repack("newest-hdf5.nc", "--low=2", "--high=2", "-l", "v:CHUNK=2x9x9", "-f", "v:GZIP=4"), MASKED, DAYS)
reads_as(repack("compact.nc", "-l", "v:COMPA"), MASKED, DAYS)
is_refused(repack("szip.nc", "-f", "v:SZIP=8,NN"), "szip")
finish()
