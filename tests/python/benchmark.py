#!/usr/bin/env python3
"""The time of dineof.fill on an array in memory, as a ratio to that of the command on its file. Usage: benchmark.py FILE VARIABLE"""
import statistics
import subprocess
import sys
import tempfile
import time
import warnings

import xarray

import dineof
import dineof_engine

PAIRS = 5


def seconds(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def command(source):
    with tempfile.TemporaryDirectory() as folder:
        line = [dineof_engine.path(), "fill", source, "--output", folder, "--log-level", "error"]
        return seconds(lambda: subprocess.run(line, check=True, stdout=subprocess.DEVNULL))


def main(path, variable):
    warnings.simplefilter("ignore", dineof.DineofWarning)
    data = xarray.load_dataset(path)[variable]
    pairs = [(command(f"{path}#{variable}"), seconds(lambda: dineof.fill(data, progress=False).load())) for _ in range(PAIRS)]
    ratios = [python / alone for alone, python in pairs]
    alone, python = map(statistics.median, zip(*pairs))
    print(f"Medians of {PAIRS} alternating runs, each with its report: the command {alone:.2f} s, dineof.fill {python:.2f} s.")
    print(f"dineof.fill takes {statistics.median(ratios):.2f} times the command's time ({min(ratios):.2f} to {max(ratios):.2f}).")


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
