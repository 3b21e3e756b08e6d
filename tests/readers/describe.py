"""Prints what libnetcdf finds in each file, a line for each dimension, variable and attribute. Values are given by their hash.

With --edit, each file is first changed in ways that undo each other, and read again. That only works on sound trees and heaps.
"""
import hashlib
import sys

import netCDF4
import numpy as np


def digest(value):
    stored = value.encode() if isinstance(value, str) else np.ascontiguousarray(value).tobytes()
    return hashlib.sha256(stored).hexdigest()[:16]


def attributes(owner, name):
    for key in owner.ncattrs():
        value = owner.getncattr(key)
        print(f"attribute {name}:{key} {'text' if isinstance(value, str) else value.dtype.str[1:]} {digest(value)}")


def edit(path):
    with netCDF4.Dataset(path, "a") as file:
        file.set_auto_maskandscale(False)
        for owner in [file, *file.variables.values()]:
            for number, length in enumerate([1, 3000, 70000] * 4):
                owner.setncattr(f"added{number}", "x" * length)
        for variable in file.variables.values():
            values = variable[...]
            variable[...] = np.zeros_like(values)
            variable[...] = values
    with netCDF4.Dataset(path, "a") as file:
        for owner in [file, *file.variables.values()]:
            for number in range(12):
                owner.delncattr(f"added{number}")


def describe(path):
    with netCDF4.Dataset(path) as file:
        file.set_auto_maskandscale(False)
        attributes(file, "")
        for name, dimension in file.dimensions.items():
            print(f"dimension {name} {len(dimension)}{' unlimited' * dimension.isunlimited()}")
        for name, variable in file.variables.items():
            print(f"variable {name}({','.join(variable.dimensions)}) {variable.dtype.str[1:]} {digest(variable[...])}")
            attributes(variable, name)


for argument in sys.argv[1:]:
    if argument != "--edit":
        if "--edit" in sys.argv:
            edit(argument)
        print("file")
        describe(argument)
