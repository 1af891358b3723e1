"""Lengths of time, as Python, pandas and NumPy hold them."""

import math
from datetime import timedelta
from typing import Any


def is_duration(value: object) -> bool:
    return isinstance(value, timedelta) or type(value).__name__ == "timedelta64"


def seconds_of(duration: Any) -> float:
    second: Any = timedelta(seconds=1) if isinstance(duration, timedelta) else type(duration)(1, "s")
    return float(duration / second)


def spelt_duration(duration: Any) -> str:
    """As pandas writes one in a CSV file."""
    seconds = seconds_of(duration)
    if math.isnan(seconds):
        return "NaT"
    whole = timedelta(seconds=seconds)
    return f"{whole.days} days {whole - timedelta(days=whole.days)}"
