"""What comes with a result besides its values: the report, the summary and any tables."""
import contextlib
import html
import io
import json
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from ._errors import InputError
from ._run import PathLike, Run

_KEY = "dineof"

# An attribute, as text, so that it is saved with the result.
SUMMARY = "dineof_summary"


class _Attached(str):
    """The report and the tables. pandas copies a frame's attributes at each step and saves them as JSON, and sees only empty text here."""

    page: str | None
    tables: dict[str, str]

    def __deepcopy__(self, memo: Any) -> "_Attached":
        return self


class Report:
    """A page of pictures and figures that needs no other file. A notebook shows it as the value of a cell."""

    __module__ = "dineof"

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: PathLike) -> None:
        """Writes the page, for any browser."""
        Path(path).expanduser().write_text(self.html, encoding="utf-8")

    def __repr__(self) -> str:
        return f"<dineof.Report of {len(self.html) / 1e6:.1f} MB: show it in a notebook, or save(path)>"

    def _repr_html_(self) -> str:
        # In a frame, its styles and scripts cannot touch the notebook's.
        frame = 'title="Dineof report" sandbox="allow-scripts allow-downloads" style="width: 100%; height: 720px; border: 0"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'


def report(result: xr.Dataset | pd.DataFrame) -> Report:
    """The report of a result of `fill`, `eof` or `validate`.

    Examples
    --------
    >>> dineof.report(dineof.fill(sst)).save("report.html")
    """
    page = _attached(result).page
    if page is None:
        raise InputError("This result has no report. Leave out no_report=True.")
    return Report(page)


def summary(result: xr.Dataset | pd.DataFrame) -> dict[str, Any]:
    """All the figures, settings and warnings of a result, as ``summary.json`` or ``validation.json`` has them.

    They are an attribute, so a result that was saved and opened again still has them.

    Examples
    --------
    >>> dineof.summary(dineof.fill(sst, max_modes=4))["settings"]["max-modes"]
    4
    """
    if SUMMARY not in getattr(result, "attrs", {}):
        raise InputError("This is not a result of dineof.fill, dineof.eof or dineof.validate, or it has lost its attributes.")
    found: dict[str, Any] = json.loads(result.attrs[SUMMARY])
    return found


def tables(result: xr.Dataset | pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The CSV files of a result by their names, such as the ``match-ups`` of a validation against measurements.

    For stations, ``filled`` has each value's error and flags.

    Examples
    --------
    >>> scores = dineof.validate(sst, in_situ=buoys, methods=["multiscale"], repeats=1)
    >>> list(dineof.tables(scores))
    ['match-ups']
    >>> int(dineof.tables(scores)["match-ups"].scene_time.dt.year.max())
    2024
    """
    return {name: _table(text) for name, text in _attached(result).tables.items()}


def _unguarded(name: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running it."""
    return name[1:] if name[:2] in ("'=", "'+", "'-", "'@") else name


def _table(text: str) -> pd.DataFrame:
    """Times are in UTC with no zone, as xarray's are. Those of a calendar that pandas lacks stay text."""
    table = pd.read_csv(io.StringIO(text), converters={"station": _unguarded})
    for name in table.columns:
        if name.endswith("time") and table[name].dtype.kind not in "iuf":
            with contextlib.suppress(ValueError):
                table[name] = pd.to_datetime(table[name], utc=True).dt.tz_localize(None)
    return table


def attach(result: xr.Dataset | pd.DataFrame, run: Run, figures: dict[str, Any]) -> None:
    """Gives a result its summary, its report and its tables."""
    files = run.files()
    page = run.folder / "report.html"
    attached = _Attached()
    attached.page = run.arguments.shorten(page.read_text("utf-8")) if page in files else None
    attached.tables = {path.stem: path.read_text("utf-8-sig") for path in files if path.suffix == ".csv"}
    (result.encoding if isinstance(result, xr.Dataset) else result.attrs)[_KEY] = attached
    result.attrs[SUMMARY] = json.dumps(figures)


def _attached(result: xr.Dataset | pd.DataFrame) -> _Attached:
    found = (result.encoding if isinstance(result, xr.Dataset) else getattr(result, "attrs", {})).get(_KEY)
    if not isinstance(found, _Attached):
        raise InputError("This is not a result as dineof.fill, dineof.eof or dineof.validate returned it. Pass that object itself.")
    return found
