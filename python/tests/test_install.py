"""The package, installed outside the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
EXAMPLE = """
import networkx, simplicial
graph = networkx.karate_club_graph()
result = simplicial.sweep(complex=graph, lambda_="0.4:1.3:19", lambda_delta=2.5, loop=True)
assert len(result.to_pandas()) == 38 and result.plot().startswith("<svg")
for name in ("a.png", "a.pdf", "a.html"):
    result.plot(name)
simplicial.run(lambda_=2, workers=2, t_max=3000)
simplicial.verify(only=["waiting/links"], level="quick", seed=1).assert_passed()
simplicial.explore()
print(simplicial.__file__)
"""


def python(*words, **options):
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


def from_wheel():
    python("-m", "pip", "wheel", "--no-index", PROJECT)
    return next(Path().glob("*.whl"))


def from_sdist():
    build = f"import simplicial_build; print(simplicial_build.build_sdist({os.getcwd()!r}))"
    return python("-c", build, cwd=PROJECT / "backend")


def from_git():
    if "SIMPLICIAL_TEST_INSTALL" not in os.environ:
        pytest.skip("it runs npm ci; set SIMPLICIAL_TEST_INSTALL")
    return f"git+{PROJECT.parent.as_uri()}#subdirectory=python"


@pytest.mark.parametrize("source", [from_wheel, from_sdist, from_git])
def test_it_runs_the_example(source, tmp_path):
    python("-m", "pip", "install", "--no-index", "--target", "site", source())
    place = python("-c", EXAMPLE, env={**os.environ, "PYTHONPATH": str(tmp_path / "site")})
    assert Path(place).is_relative_to(tmp_path)


@pytest.mark.parametrize("flags", [[], ["--editable"]])
def test_it_installs_the_command_and_says_its_licence(flags, tmp_path):
    python("-m", "venv", "--without-pip", "env")
    own = tmp_path / "env/bin/python"
    python("-m", "pip", "--python", own, "install", "--no-index", *flags, PROJECT)
    asked = "import simplicial as s, importlib.metadata as m; print(s.__file__, m.metadata('simplicial'))"
    described = subprocess.run([own, "-c", asked], capture_output=True, text=True, check=True).stdout
    assert described.startswith(str(PROJECT if flags else tmp_path))
    assert "License-Expression: MIT" in described
    command = [tmp_path / "env/bin/simplicial", "theory", "--lambda"]
    assert "0.5" in subprocess.run([*command, "2"], capture_output=True, text=True, check=True).stdout
    assert subprocess.run([*command, "-2"], capture_output=True).returncode == 2
