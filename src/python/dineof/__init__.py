"""Fills cloud gaps in satellite imagery, with error maps and outlier flags.

Each function runs the ``dineof`` command that this package holds, and takes that command's options in snake case.

>>> import dineof
>>> result = dineof.fill(sst)
>>> list(result.data_vars)
['sst', 'sst_error', 'sst_outlier_score', 'sst_analysis', 'sst_analysis_error', 'sst_time_to_observation', 'sst_flags']
"""
from . import _accessors  # noqa: F401
from ._commands import version as _version
from ._errors import DineofWarning, EngineError, InputError
from ._extras import Report, report, summary, tables
from ._functions import eof, fill, inspect, validate

__all__ = ["DineofWarning", "EngineError", "InputError", "Report", "eof", "fill", "inspect", "report", "summary", "tables", "validate"]
__version__ = _version()
