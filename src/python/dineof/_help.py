"""Gives a function the options of its command, for help() and for completion in notebooks."""
import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from ._commands import Setting, in_python, settings

Function = TypeVar("Function", bound=Callable[..., Any])

_KINDS = {"N": "int", "X": "float", "NAME": "str", "LIST": "list", "DATE": "date or str", "CSV": "DataFrame or path", "FILE": "path"}

# What the command's help says of this does not hold here.
_OWN_ENTRIES = {"format": 'format : "netcdf" or "netcdf3" or "zarr"\n    The format of the files in output.'}


def with_options(function: Function) -> Function:
    """Lists the options of the command that has the function's name, where its docstring says ``{options}``."""
    command = function.__name__
    signature = inspect.signature(function)
    own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
    others = [setting for keyword, setting in settings(command).items() if keyword not in signature.parameters]
    keywords = [inspect.Parameter(setting.keyword, inspect.Parameter.KEYWORD_ONLY, default=None) for setting in others]
    setattr(function, "__signature__", signature.replace(parameters=own + keywords))
    entries = "\n".join(_OWN_ENTRIES.get(setting.name) or _entry(setting, command) for setting in others)
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{options}", entries)
    return function


def _entry(setting: Setting, command: str) -> str:
    text = in_python(setting.help, command).replace("May repeat.", "May be several.")
    default = "" if setting.default is None or setting.is_flag else f", default {setting.default}"
    return f"{setting.keyword} : {_kind(setting)}{default}\n" + textwrap.fill(text, 100, initial_indent="    ", subsequent_indent="    ")


def _kind(setting: Setting) -> str:
    if setting.is_flag:
        return "bool"
    if setting.value.startswith("NAME="):
        return "dict of DataArray or path" if setting.takes_arrays else "dict"
    return " or ".join(_kind_of_value(value, setting) for value in setting.value.split("|"))


def _kind_of_value(value: str, setting: Setting) -> str:
    if value in setting.choices:
        return f'"{value}"'
    return "DataArray or path" if setting.takes_arrays else _KINDS.get(value, value)
