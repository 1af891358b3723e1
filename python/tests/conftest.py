import signal
import warnings

import pytest

import simplicial

# A shell starts a background job with Ctrl-C ignored, and a test of Ctrl-C would then wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    warnings.simplefilter("ignore", simplicial.SimplicialWarning)
