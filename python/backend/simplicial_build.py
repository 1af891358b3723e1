"""Builds the wheel, with the JavaScript and the packages that it needs inside. Pip need fetch nothing for it."""

import base64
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
#: Types, sources, tests and fonts that nothing loads. The licences stay.
UNUSED = re.compile(r"\.(map|[cm]?ts|flow)$|/(tests?|examples|es6|\.bin)/|/DejaVu(?!Sans\.ttf)[\w-]*\.ttf$")


def _files_in(folder: Path) -> Iterator[Path]:
    return (path for path in sorted(folder.rglob("*")) if path.is_file() and "__pycache__" not in path.parts)


def _javascript() -> dict[str, Path]:
    if not (CHECKOUT / "dist").is_dir() or not (CHECKOUT / "node_modules").is_dir():
        npm = shutil.which("npm")
        if npm is None:
            raise RuntimeError("building simplicial needs Node.js 20 or later with npm; see https://nodejs.org")
        subprocess.run([npm, "ci", "--include=dev"], cwd=CHECKOUT, check=True)
    packages = json.loads((CHECKOUT / "package-lock.json").read_text("utf-8"))["packages"]
    folders = ["dist", *(name for name, package in packages.items() if name and not package.get("dev"))]
    paths = [CHECKOUT / "package.json", *(path for folder in folders for path in _files_in(CHECKOUT / folder))]
    names = {f"simplicial/js/{path.relative_to(CHECKOUT).as_posix()}": path for path in paths}
    return {name: path for name, path in names.items() if not UNUSED.search(name)}


def _package() -> dict[str, Path]:
    own = {path.relative_to(PROJECT).as_posix(): path for path in _files_in(PROJECT / "simplicial")}
    return own if PACKED.is_dir() else {**own, **_javascript(), "simplicial/js/LICENSE": CHECKOUT / "LICENSE"}


def _described(package: dict[str, Path]) -> tuple[str, str]:
    """The name with the version, and the metadata."""
    about = json.loads(package["simplicial/js/package.json"].read_text("utf-8"))
    fields = {
        "Metadata-Version": "2.1",
        "Name": "simplicial",
        "Version": about["version"],
        "Summary": about["description"],
        "License": about["license"],
        "Requires-Python": ">=3.10",
    }
    return f"simplicial-{about['version']}", "".join(f"{name}: {value}\n" for name, value in fields.items())


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    package = _package()
    stem, metadata = _described(package)
    # The renderer of PNG files is native code.
    tag = f"py3-none-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"
    contents = {name: path.read_bytes() for name, path in package.items()}
    contents[f"{stem}.dist-info/METADATA"] = metadata.encode()
    contents[f"{stem}.dist-info/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = ""
    with zipfile.ZipFile(Path(wheel_directory, f"{stem}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in contents.items():
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record += f'"{name}",sha256={digest},{len(content)}\n'
            wheel.writestr(name, content)
        wheel.writestr(f"{stem}.dist-info/RECORD", f"{record}{stem}.dist-info/RECORD,,\n")
    return f"{stem}-{tag}.whl"


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    package = _package()
    stem, metadata = _described(package)
    own = {name: PROJECT / name for name in ("pyproject.toml", "backend/simplicial_build.py")}
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz", dereference=True) as archive:
        for name, path in {**package, **own}.items():
            archive.add(path, f"{stem}/{name}")
        info = tarfile.TarInfo(f"{stem}/PKG-INFO")
        info.size = len(metadata.encode())
        archive.addfile(info, io.BytesIO(metadata.encode()))
    return f"{stem}.tar.gz"
