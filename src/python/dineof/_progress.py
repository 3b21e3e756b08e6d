"""The progress bar."""
import sys
import warnings
from typing import Any


class Bar:
    """A bar that goes when the work is done. By default there is one in terminals and notebooks, and none in logs."""

    def __init__(self, wanted: bool | None) -> None:
        self._bar: Any = None
        if wanted or (wanted is None and _is_watched()):
            with warnings.catch_warnings():
                # A notebook without widgets gets a bar of text, which is no cause for a warning.
                warnings.simplefilter("ignore")
                from tqdm.auto import tqdm
            self._bar = tqdm(
                desc="Starting", total=100, leave=False, miniters=0, mininterval=0, bar_format="{l_bar}{bar}| {elapsed}{postfix}")

    def show(self, stage: str, percent: int, left: str) -> None:
        """The time left is the engine's, which knows when no estimate can be made."""
        if self._bar is not None:
            self._bar.set_postfix_str(left.lstrip(", "), refresh=False)
            self._bar.set_description_str(stage, refresh=False)
            self._bar.update(percent - self._bar.n)

    def clear(self) -> None:
        """Makes room for a line of text. The next step draws the bar again."""
        if self._bar is not None:
            self._bar.clear()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
