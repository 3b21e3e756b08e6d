"""Writes synthetic cubes in each of HDF5's newer layouts, among sound things that Dineof does not read. usage: layouts.py FILE [large]

Each cube counts up from 0, but for its last scene, which is never written. hdf5-2.h5 is what this gives with h5py 3.16 on HDF5 2.2.0.
"""
import sys

import h5py
import numpy as np

# The large cubes have so many chunks that their indices need pages and several levels.
shape, chunks = ((40, 60, 60), (1, 1, 1)) if "large" in sys.argv else ((4, 5, 6), (1, 3, 4))
values = np.arange(np.prod(shape), dtype="f4").reshape(shape)
times, rows, columns = (length + 5 for length in shape)
limits = {
    "fixed": shape, "roomy": (times, rows, columns), "growing": (None, rows, columns), "growing_sideways": (times, None, columns),
    "tree": (None, None, None),
}

with h5py.File(sys.argv[1], "w", libver="latest", userblock_size=1024) as file:
    time = file.create_dataset("time", data=[f"2024-05-{day % 28 + 1:02}".encode() for day in range(shape[0])], chunks=(2,), compression=1)
    time.make_scale("time")
    for name, limit in limits.items():
        filters = {} if name == "roomy" or "large" in sys.argv else {"compression": "gzip", "shuffle": True, "fletcher32": True}
        cube = file.create_dataset(name, shape, "f4", chunks=chunks, maxshape=limit, fillvalue=np.nan, **filters)
        for scene, plane in enumerate(values[:-1]):
            cube[scene] = plane
        cube.dims[0].attach_scale(time)

    # An object with more than eight attributes keeps them in a heap.
    sequences = np.array([np.int8([1, 2]), np.int8([3])], object)
    file["fixed"].attrs.update({f"note{number}": number for number in range(10)})
    for owner in (file["fixed"], file["tree"]):
        owner.attrs.update(units="K", checked=True, phase=1 + 2j, pair=np.zeros(1, [("a", "i4"), ("b", "f8", (2,))]))
        owner.attrs.create("ragged", sequences, dtype=h5py.vlen_dtype("i1"))
    file["switches"] = [True, False]
    file["nowhere"] = h5py.SoftLink("/missing")
    if hasattr(h5py.h5t, "COMPLEX_IEEE_F32LE"):
        h5py.h5d.create(file.id, b"spectrum", h5py.h5t.COMPLEX_IEEE_F32LE, h5py.h5s.create_simple((2,)))
