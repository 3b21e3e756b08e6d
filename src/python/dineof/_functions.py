"""The commands as functions."""
import importlib.util
from collections.abc import Sequence
from typing import Any, TypeAlias, overload

import pandas as pd
import xarray as xr

from . import _results
from ._errors import InputError
from ._extras import attach
from ._help import with_options
from ._run import PathLike, finished
from ._stations import are_stations

Data: TypeAlias = xr.DataArray | xr.Dataset | pd.DataFrame | PathLike | Sequence[xr.DataArray | xr.Dataset | PathLike]

# Three maps of floats and one of flags.
_RESULT_BYTES_PER_VALUE = 13


@overload
def fill(data: xr.DataArray | xr.Dataset, *, output: PathLike | None = None, progress: bool | None = None, **options: Any) -> xr.Dataset:
    ...


@overload
def fill(data: Data, *, output: PathLike | None = None, progress: bool | None = None, **options: Any) -> Any:
    ...


@with_options
def fill(data: Data, *, output: PathLike | None = None, progress: bool | None = None, **options: Any) -> xr.Dataset | pd.DataFrame:
    """Fills the gaps in a series of scenes or a table of stations, and says how far each value can be trusted.

    Parameters
    ----------
    data : DataArray, Dataset, DataFrame, path, or list of arrays and paths
        Scenes with NaN in their gaps, in any order of dimensions. A path is a file, a folder, a glob, a Zarr store
        or ``FILE#VARIABLE``. The quality levels and the land mask of a Dataset, a path or an array's own file apply.
        A DataFrame has times, and either a column for each station or a row for each time and station.
        The levels of a further axis, such as depth or wavelength, are filled together, and so are a Dataset's quantities.
    output : path, optional
        A folder in which to keep the command's files. By default they are temporary.
    progress : bool, optional
        Whether to show a bar. By default terminals and notebooks get one.
    {options}

    Returns
    -------
    Dataset
        For a variable ``v``: ``v`` with its gaps filled, ``v_error`` (one standard deviation), ``v_flags`` and
        ``v_outlier_score``, on the data's own coordinates. The default method adds ``v_analysis``, the sea itself without
        outliers, noise or what only one scene shows, with ``v_analysis_error`` and ``v_time_to_observation`` in days.
        Figures such as ``cv_rms`` and ``modes`` are attributes.
        A large result stays on disk, and is read on demand. `tables` gives any CSV files that come with it.
    DataFrame
        For stations: the data's own shape and labels, with the gaps filled and any missing steps put in. A long frame gains
        ``error``, ``outlier_score`` and the flags. For a wide one they are in ``tables(result)["filled"]``.

    Raises
    ------
    InputError
        The data or an option is wrong.

    Examples
    --------
    >>> result = dineof.fill(sst, mask=sea, max_modes=10)
    >>> int(result.sst.where(sea).count()) == int(sea.sum()) * sst.sizes["time"]
    True
    >>> trusted = result.sst.where(result.sst_error < 0.5)
    """
    if are_stations(data):
        with finished("fill", data, output, progress, options) as run:
            return _results.open_stations(run)
    options["format"] = _format(data, output, options)
    with finished("fill", data, output, progress, options) as run:
        return _results.open_result(run)


@with_options
def eof(data: Data, *, output: PathLike | None = None, progress: bool | None = None, **options: Any) -> xr.Dataset:
    """Finds the modes of variability of scenes or stations, filling their gaps first.

    Parameters
    ----------
    data, output, progress
        As for `fill`, whose result is data too.
    {options}

    Returns
    -------
    Dataset
        ``eof``, ``pc``, ``eigenvalue``, ``variance_fraction`` and the other variables of ``eofs.nc``. Those of a
        reconstruction or a forecast have names that end in ``_reconstruction`` or ``_forecast``.

    Examples
    --------
    >>> modes = dineof.eof(sst, modes=3, weights="coslat")
    >>> modes.eof.dims, modes.pc.dims
    (('mode', 'lat', 'lon'), ('time', 'mode'))
    """
    chosen = data if options.get("variable") else _results.without_layers(data)
    with finished("eof", chosen, output, progress, options) as run:
        return _results.open_result(run)


@with_options
def validate(data: Data, *, output: PathLike | None = None, progress: bool | None = None, **options: Any) -> pd.DataFrame:
    """Hides clear pixels under virtual clouds, or stations in virtual outages, and measures how well each method fills them.

    Parameters
    ----------
    data, output, progress
        As for `fill`.
    {options}

    Returns
    -------
    DataFrame
        A row for each method, with ``rms``, ``bias``, ``coverage_95`` and other scores. `summary` has them by scene.
        ``leaks`` adds ``without_leaks_rms`` and ``leaks_flagged``, and ``in_situ`` such columns as ``cloudy_rms`` and
        ``analysis_cloudy_rms``.

    Examples
    --------
    >>> scores = dineof.validate(sst, methods=["multiscale", "mean"], repeats=1)
    >>> scores.rms.idxmin()
    'multiscale'
    """
    with finished("validate", data, output, progress, options) as run:
        figures = run.read_json(run.folder / "validation.json")
        rows = {method: _row({**scores, **_further(method, figures)}) for method, scores in figures["methods"].items()}
        table = pd.DataFrame.from_dict(rows, orient="index").rename_axis("method")
        attach(table, run, figures)
        return table


@with_options
def inspect(data: Data, *, progress: bool | None = None, **options: Any) -> dict[str, Any]:
    """Says how the data is read, how cloudy it is, and how much memory a fill needs.

    Parameters
    ----------
    data, progress
        As for `fill`.
    {options}

    Returns
    -------
    dict
        ``variable``, ``units``, ``scenes``, ``times``, ``cloud_cover``, ``fill_memory_bytes``, ``warnings`` and more.

    Examples
    --------
    >>> dineof.inspect(sst)["scenes"] == sst.sizes["time"]
    True
    """
    if are_stations(data):
        raise InputError("dineof.inspect takes gridded scenes, and data is a station table. Those go to dineof.fill, eof and validate.")
    with finished("inspect", data, None, progress, options) as run:
        return run.read_json(run.printed)


def _further(method: str, figures: dict[str, Any]) -> dict[str, float | None]:
    """A method's figures under leaky clouds and against measurements, where those were asked for."""
    columns, groups = {}, {}
    if leaks := figures["methods"][method].get("leaks"):
        columns["leaks_flagged"] = leaks["flagged"]
        groups["without_leaks"] = leaks["without"]
    if in_situ := figures.get("in_situ"):
        groups.update(clear_before=in_situ["clear_before"], clear_after=in_situ["clear_after"][method], cloudy=in_situ["cloudy"][method])
        if method == "multiscale" and in_situ["analysis"]:
            groups.update({f"analysis_{place}": scores for place, scores in in_situ["analysis"].items()})
    return columns | {f"{group}_{name}": scores[name] for group, scores in groups.items() for name in ("rms", "bias", "coverage_95")}


def _row(scores: dict[str, Any]) -> dict[str, float]:
    return {name: float("nan") if value is None else value for name, value in scores.items() if not isinstance(value, (list, dict))}


def _format(data: Data, output: PathLike | None, options: dict[str, Any]) -> str:
    """Refuses, before the work is done, a result that could not be opened as a Dataset."""
    asked = options.get("format")
    if asked not in (None, "netcdf", "netcdf3", "zarr"):
        raise InputError(f'format must be "netcdf", "netcdf3" or "zarr", not {asked!r}. The command writes the others.')
    if asked == "zarr" and importlib.util.find_spec("zarr") is None:
        raise InputError('format="zarr" needs the package zarr, to open the result. Install it.')

    # What is read back at once is not worth compressing.
    is_small = isinstance(data, xr.DataArray) and data.size * _RESULT_BYTES_PER_VALUE < _results.MOST_BYTES_LOADED
    return asked or ("netcdf3" if is_small and output is None and not options.get("members") else "netcdf")
