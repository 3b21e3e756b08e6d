"""What the package raises, and warns with."""
import sys
import traceback
import warnings


class InputError(ValueError):
    """The data or an option is wrong. The message gives the cause, and what to do."""

    __module__ = "dineof"


class EngineError(RuntimeError):
    """The work failed for another reason, such as a full disk."""

    __module__ = "dineof"


class DineofWarning(UserWarning):
    """A doubt about the data or the result."""

    __module__ = "dineof"


def warn(message: str) -> None:
    """Warns at the caller's own line, however deep in the package the warning arose."""
    frames = [frame for frame, _ in traceback.walk_stack(sys._getframe())]
    outermost = max(depth for depth, frame in enumerate(frames) if frame.f_globals.get("__package__") == __package__)
    warnings.warn(message, DineofWarning, stacklevel=outermost + 2)
