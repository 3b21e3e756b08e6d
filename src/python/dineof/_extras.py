"""What comes with a result besides its values: the report, the summary and any tables."""
import contextlib
import html
import io
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from ._errors import InputError
from ._run import PathLike, Run

_KEY = "dineof"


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
    page = _extras(result)["report"]
    if page is None:
        raise InputError("This result has no report. Leave out no_report=True.")
    return Report(page)


def summary(result: xr.Dataset | pd.DataFrame) -> dict[str, Any]:
    """All the figures, settings and warnings of a result, as ``summary.json`` or ``validation.json`` has them.

    Examples
    --------
    >>> dineof.summary(dineof.fill(sst, max_modes=4))["settings"]["max-modes"]
    4
    """
    return dict(_extras(result)["summary"])


def tables(result: xr.Dataset | pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The CSV files of a result by their names, such as the ``match-ups`` of a validation against measurements.

    Examples
    --------
    >>> scores = dineof.validate(sst, in_situ=buoys, methods=["multiscale"], repeats=1)
    >>> list(dineof.tables(scores))
    ['match-ups']
    >>> int(dineof.tables(scores)["match-ups"].scene_time.dt.year.max())
    2024
    """
    return {name: _table(text) for name, text in _extras(result)["tables"].items()}


def _table(text: str) -> pd.DataFrame:
    """Times are in UTC with no zone, as xarray's are. Those of a calendar that pandas lacks stay text."""
    table = pd.read_csv(io.StringIO(text))
    for name in table.columns:
        if name.endswith("time") and table[name].dtype.kind not in "iuf":
            with contextlib.suppress(ValueError):
                table[name] = pd.to_datetime(table[name], utc=True).dt.tz_localize(None)
    return table


def gather(run: Run, figures: dict[str, Any]) -> dict[str, Any]:
    """Reads the extras, as plain values that a Dataset's encoding or a DataFrame's attributes can carry."""
    files = run.files()
    page = run.folder / "report.html"
    found = {path.stem: path.read_text("utf-8-sig") for path in files if path.suffix == ".csv"}
    text = run.arguments.shorten(page.read_text("utf-8")) if page in files else None
    return {_KEY: {"summary": figures, "tables": found, "report": text}}


def _extras(result: xr.Dataset | pd.DataFrame) -> Any:
    carried = result.encoding if isinstance(result, xr.Dataset) else getattr(result, "attrs", {})
    if _KEY not in carried:
        raise InputError("This is not a result as dineof.fill, dineof.eof or dineof.validate returned it. Pass that object itself.")
    return carried[_KEY]
