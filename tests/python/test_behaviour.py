"""The package behaves as Python does."""
import doctest
import gc
import inspect
import os
import pickle
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import dineof
import dineof_engine
from dineof._progress import Bar
from dineof import _commands, _extras, _functions, _results

LONG_FILL = """
import logging, sys, conftest, dineof
logging.getLogger("dineof").setLevel("INFO")
logging.getLogger("dineof").addHandler(logging.StreamHandler(sys.stdout))
dineof.validate(conftest.make_sea(60, 90, 90), repeats=1000)
"""


@pytest.mark.parametrize("options, words", [
    ({"max_modes": -1}, "max_modes must be a whole number of at least 1, not '-1'."),
    ({"max_mode": 3}, "max_mode is not an option of dineof.fill. Did you mean max_modes?"),
    ({"from_": "2024-06-01"}, "data: no scene lies between from_ and to."),
    ({"mask": np.ones((18, 22))}, "mask takes a DataArray or a path, not this ndarray."),
    ({"mask": xr.DataArray(np.ones((5, 5)))}, "mask: "),
    ({"mask": "no/--such/mask.nc"}, "no/--such/mask.nc: there is no such file"),
    ({"format": "geotiff"}, 'format must be "netcdf", "netcdf3" or "zarr"'),
])
def test_errors_are_in_pythons_spelling_and_leave_nothing(sst, temporary, options, words):
    with pytest.raises(ValueError) as raised:
        dineof.fill(sst, **options)
    assert raised.type is dineof.InputError and str(raised.value).startswith(words)
    assert temporary() == []


@pytest.mark.parametrize("data, words", [
    (np.ones((3, 3, 3)), "not this ndarray"),
    ([], "not this list"),
    (xr.DataArray(np.ones((3, 3, 3), complex)), "not real numbers"),
    (xr.DataArray(np.ones((0, 3, 3))), "it is empty"),
    ("buoys.csv", "no such table"),
])
def test_data_of_the_wrong_kind_is_refused(data, words):
    with pytest.raises(dineof.InputError, match=words):
        dineof.fill(data)


def test_warnings_point_at_the_caller_and_can_be_errors(sst, fill, temporary):
    with pytest.warns(dineof.DineofWarning, match='^data: .* give transform="none"') as caught:
        dineof.fill(sst - 17, transform="log", modes=1, no_report=True)
    assert {each.filename for each in caught} == {__file__}

    with warnings.catch_warnings(), pytest.raises(dineof.DineofWarning):
        warnings.simplefilter("error", dineof.DineofWarning)
        fill(sst - 17, transform="log")
    assert temporary() == []


@pytest.mark.parametrize("function", [dineof.fill, dineof.eof, dineof.validate, dineof.inspect])
def test_every_option_of_the_command_is_a_documented_keyword(function):
    said = subprocess.run([dineof_engine.path(), function.__name__, "--help"], capture_output=True, text=True, check=True).stdout
    flags = {line.split()[0][2:] for line in said.splitlines() if line.startswith("  --")} - {"log-format", "log-level", "json"}
    keywords = set(inspect.signature(function).parameters) - {"data", "progress"}
    assert {keyword.rstrip("_").replace("_", "-") for keyword in keywords} == flags
    assert all(f"\n{keyword} : " in function.__doc__ for keyword in keywords - {"output"})
    assert " --" not in function.__doc__


def test_flags_are_spelt_with_their_values():
    spelt = _commands.in_python("Add --overwrite, or --min-quality 0 with --with. See a--mask and --unknown 3.", "fill")
    assert spelt == "Add overwrite=True, or min_quality=0 with with_. See a--mask and --unknown 3."


@pytest.mark.parametrize("module", [dineof, _functions, _extras])
def test_the_examples_in_the_docstrings_hold(module, sst, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    buoys = pd.DataFrame({"time": sst.time[:6], "lat": 38.0, "lon": 12.0, "sst": 18.0})
    names = {"dineof": dineof, "sst": sst, "sea": sst.notnull().any("time"), "buoys": buoys}
    failed, tried = doctest.testmod(module, extraglobs=names)
    assert failed == 0 and tried > 0


def test_a_bar_shows_the_stages_on_request_and_otherwise_nothing_is_printed(sst, capfd):
    dineof.inspect(sst)
    assert tuple(capfd.readouterr()) == ("", "")

    dineof.validate(sst, progress=True, no_report=True)
    assert len({line.split("%")[0] for line in capfd.readouterr().err.split("\r") if "%|" in line}) > 1


def test_the_bar_shows_the_engines_time_left_and_makes_up_none(capfd):
    bar = Bar(True)
    bar.show("Fitting", 40, ", about 3 min left")
    bar.show("Writing", 96, "")
    bar.close()
    _, fitting, writing = (line.split("|")[-1].strip() for line in capfd.readouterr().err.split("\r") if "%|" in line)
    assert (fitting[5:], writing[5:]) == (", about 3 min left", "")


def test_the_report_is_shown_in_a_frame_or_saved(plain, sst, fill, tmp_path):
    page = dineof.report(plain)
    page.save(tmp_path / "report.html")

    assert (tmp_path / "report.html").read_text("utf-8") == page.html
    assert page.html.lower().startswith("<!doctype html>") and "given-data" not in page.html + str(plain.attrs)
    assert page._repr_html_().count("<") == 2
    with pytest.raises(dineof.InputError, match="no_report"):
        dineof.report(fill(sst))


@pytest.mark.parametrize("format, name", [(None, "filled.nc"), ("zarr", "filled.zarr")])
def test_an_output_folder_keeps_the_files(sst, plain, fill, tmp_path, temporary, format, name):
    xr.testing.assert_equal(fill(sst, output=tmp_path / "out", format=format), plain)
    assert (tmp_path / "out" / name).exists() and temporary() == []
    with pytest.raises(dineof.InputError, match="Add overwrite=True to replace it, or choose another output."):
        fill(sst, output=tmp_path / "out")


@pytest.mark.parametrize("has_dask", [True, False])
def test_a_large_result_stays_on_disk_while_any_array_needs_it(sst, plain, fill, temporary, monkeypatch, has_dask):
    monkeypatch.setattr(_results, "MOST_BYTES_LOADED", 1000)
    monkeypatch.setattr(_results, "has_dask", lambda: has_dask)
    expected = plain.sst.T[..., ::-1]

    array = fill(sst.T[..., ::-1]).sst.copy(deep=True)
    gc.collect()

    assert "filled.nc" in temporary() and "given-data.nc" not in temporary()
    assert (array.chunks is not None) == has_dask
    for part in [np.s_[5, 6, 7], np.s_[::-2, [9, 4], 3:11], np.s_[:, 5, [0, 15, 2]]]:
        xr.testing.assert_equal(array[part].compute(), expected[part])
    xr.testing.assert_equal(pickle.loads(pickle.dumps(array)).compute(), expected)
    del array
    gc.collect()
    assert temporary() == []


@pytest.mark.skipif(sys.platform != "linux", reason="Needs /proc")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_the_engine_stops_with_python(tmp_path, ending):
    def engines():
        return subprocess.run(["pgrep", "-f", f"{tmp_path}/dineof-"], capture_output=True).stdout.split()

    environment = {**os.environ, "TMPDIR": str(tmp_path), "PYTHONPATH": os.pathsep.join([str(Path(__file__).parent), *sys.path])}
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + LONG_FILL
    with subprocess.Popen([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as python:
        assert python.stdout.readline().startswith(b"Dineof") and engines()
        python.send_signal(ending)
        complaint = python.communicate(timeout=60)[1]

    if ending == signal.SIGINT:
        assert complaint.endswith(b"KeyboardInterrupt\n") and not engines() and not list(tmp_path.glob("dineof-*"))
    deadline = time.monotonic() + 30
    while engines() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not engines()
