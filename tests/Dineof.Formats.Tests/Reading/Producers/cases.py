"""Collects synthetic files, each with what an independent library reads from it or the words of its refusal."""
import json
import sys
from pathlib import Path

import numpy as np

FOLDER = Path(sys.argv[1])
SCENES, ROWS, COLUMNS = 5, 37, 43
_cases = []


def field(dtype="f4"):
    """Values that differ at every pixel, and where they are missing."""
    random = np.random.default_rng(1)
    values = random.uniform(0 if np.dtype(dtype).kind == "u" else -100, 100, (SCENES, ROWS, COLUMNS))
    return values.astype(dtype), random.random(values.shape) < 0.3


def reads_as(name, values, days=None, **more):
    values = np.ma.filled(np.ma.masked_invalid(np.ma.asarray(values).astype("f8")), np.nan).astype("<f4")
    expected = f"{len(_cases)}.expected"
    values.tofile(FOLDER / expected)
    _cases.append(dict(input=name, values=expected, shape=values.reshape(-1, *values.shape[-2:]).shape, days=days, **more))


def is_refused(name, words):
    _cases.append(dict(input=name, refusal=words))


def finish():
    (FOLDER / "cases.json").write_text(json.dumps(_cases))
