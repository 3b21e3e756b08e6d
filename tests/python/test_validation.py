"""The further columns of a validation."""
import numpy as np
import pandas as pd

import dineof


def test_leaks_and_measurements_add_columns(sst):
    seen = sst.isel(lat=9, lon=11)
    buoy = pd.DataFrame({"time": sst.time, "lat": float(seen.lat), "lon": float(seen.lon), "sst": seen.fillna(seen.mean())})

    scores = dineof.validate(sst, methods=["multiscale", "mean"], repeats=1, leaks=True, in_situ=buoy, no_report=True)

    figures = dineof.summary(scores)
    assert scores.analysis_cloudy_rms["multiscale"] == figures["in_situ"]["analysis"]["cloudy"]["rms"]
    assert scores.cloudy_rms["mean"] == figures["in_situ"]["cloudy"]["mean"]["rms"]
    assert scores.without_leaks_rms["multiscale"] < scores.rms["multiscale"]
    assert np.isnan(scores.leaks_flagged["mean"]) and np.isnan(scores.analysis_clear_coverage_95["mean"])
