"""Builds the wheel, with the JavaScript and the packages that it needs inside. Pip need fetch nothing for it."""

import base64
import configparser
import hashlib
import io
import json
import re
import shutil
import subprocess
import sysconfig
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
CHECKOUT = PROJECT.parent
#: An unpacked source distribution has the JavaScript here already.
PACKED = PROJECT / "simplicial/js"
JAVASCRIPT = PACKED if PACKED.is_dir() else CHECKOUT
#: Types, sources, tests and fonts that nothing loads. The licences stay.
UNUSED = re.compile(r"\.(map|[cm]?ts|flow)$|/(tests?|examples|fp-ts/es6|\.bin)/|/DejaVu(?!Sans\.ttf)[\w-]*\.ttf$")


def _files_in(folder: Path) -> Iterator[Path]:
    return (path for path in sorted(folder.rglob("*")) if path.is_file() and "__pycache__" not in path.parts)


def _build_javascript() -> None:
    if not (CHECKOUT / "dist").is_dir() or not (CHECKOUT / "node_modules").is_dir():
        npm = shutil.which("npm")
        if npm is None:
            raise RuntimeError("building simplicial needs Node.js 20 or later with npm; see https://nodejs.org")
        subprocess.run([npm, "ci", "--include=dev"], cwd=CHECKOUT, check=True)


def _javascript() -> dict[str, Path]:
    _build_javascript()
    packages = json.loads((CHECKOUT / "package-lock.json").read_text("utf-8"))["packages"]
    folders = ["dist", *(name for name, package in packages.items() if name and not package.get("dev"))]
    paths = [CHECKOUT / "package.json", *(path for folder in folders for path in _files_in(CHECKOUT / folder))]
    names = {f"simplicial/js/{path.relative_to(CHECKOUT).as_posix()}": path for path in paths}
    return {name: path for name, path in names.items() if not UNUSED.search(name)}


def _package() -> dict[str, Path]:
    own = {path.relative_to(PROJECT).as_posix(): path for path in _files_in(PROJECT / "simplicial")}
    return own if PACKED.is_dir() else {**own, **_javascript(), "simplicial/js/LICENSE": CHECKOUT / "LICENSE"}


def _table(name: str) -> dict[str, str]:
    """A table of pyproject.toml. Python 3.10 cannot read TOML, so each value there must be one line of JSON too."""
    document = configparser.ConfigParser()
    document.read(PROJECT / "pyproject.toml", "utf-8")
    return {key: json.loads(value) for key, value in document[name].items()}


def _described() -> tuple[str, str]:
    """The name with the version, and the metadata. The version is that of the JavaScript."""
    project = _table("project")
    version = json.loads((JAVASCRIPT / "package.json").read_text("utf-8"))["version"]
    fields = {
        "Metadata-Version": "2.4",
        "Name": project["name"],
        "Version": version,
        "Summary": project["description"],
        "License-Expression": project["license"],
        "License-File": "LICENSE",
        "Requires-Python": project["requires-python"],
    }
    return f"{project['name']}-{version}", "".join(f"{name}: {value}\n" for name, value in fields.items())


def _write_wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    stem, metadata = _described()
    # The renderer of PNG files is native code.
    tag = f"py3-none-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"
    scripts = "".join(f"{name} = {function}\n" for name, function in _table("project.scripts").items())
    about = {
        "METADATA": metadata,
        "WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n",
        "entry_points.txt": f"[console_scripts]\n{scripts}",
        "licenses/LICENSE": (JAVASCRIPT / "LICENSE").read_text("utf-8"),
    }
    contents = {**files, **{f"{stem}.dist-info/{name}": text.encode() for name, text in about.items()}}
    record = ""
    with zipfile.ZipFile(Path(wheel_directory, f"{stem}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in contents.items():
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record += f'"{name}",sha256={digest},{len(content)}\n'
            wheel.writestr(name, content)
        wheel.writestr(f"{stem}.dist-info/RECORD", f"{record}{stem}.dist-info/RECORD,,\n")
    return f"{stem}-{tag}.whl"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, {name: path.read_bytes() for name, path in _package().items()})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """For `pip install -e`. The package and its JavaScript stay where they are."""
    if not PACKED.is_dir():
        _build_javascript()
    return _write_wheel(wheel_directory, {"simplicial.pth": f"{PROJECT}\n".encode()})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    package = _package()
    stem, metadata = _described()
    own = {name: PROJECT / name for name in ("pyproject.toml", "backend/simplicial_build.py")}
    own["LICENSE"] = JAVASCRIPT / "LICENSE"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz", dereference=True) as archive:
        for name, path in {**package, **own}.items():
            archive.add(path, f"{stem}/{name}")
        info = tarfile.TarInfo(f"{stem}/PKG-INFO")
        info.size = len(metadata.encode())
        archive.addfile(info, io.BytesIO(metadata.encode()))
    return f"{stem}.tar.gz"
