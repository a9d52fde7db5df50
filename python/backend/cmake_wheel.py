"""Builds the wheel and the sdist for pip, with CMake and the standard library.

This needs no package index. Debian's setuptools would not either, but it fails under any Python
other than Debian's.
"""

import base64
import hashlib
import io
import re
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
import zipfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SOURCES = """CMakeLists.txt README.md pyproject.toml cli cmake core docs exact examples formats fuzz
harness include properties python scripts viewer""".split()


def build_generated_files() -> list[Path]:
    subprocess.run([ROOT / "scripts" / "setup", "python"], check=True)
    subprocess.run([ROOT / "scripts" / "build", "build", "nearg_python", "-DNEARG_BUILD_PYTHON=ON",
                    f"-DPython_EXECUTABLE={Path(sys.executable).resolve()}"], check=True)
    return [ROOT / "build/python/nearg" / name
            for name in (f"_nearg{sysconfig.get_config_var('EXT_SUFFIX')}", "commands.pyi")]


def record_of(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def version() -> str:
    return str(re.findall(r"nearg VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    return (f"Metadata-Version: 2.2\nName: nearg\nVersion: {version()}\n"
            f"Summary: {project['description']}\nRequires-Python: {project['requires-python']}\n"
            ).encode()


def write_wheel(folder: str, files: dict[str, bytes]) -> str:
    python = f"cp{sysconfig.get_config_var('py_version_nodot')}"
    tag = f"{python}-{python}{sys.abiflags}-{sysconfig.get_platform().replace('-', '_')}"
    info = f"nearg-{version()}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\nnearg = nearg.__main__:main\n"
    record = "".join(record_of(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(folder, f"nearg-{version()}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: str | None = None) -> str:
    paths = [*sorted((ROOT / "python" / "nearg").glob("*.*")), *build_generated_files()]
    return write_wheel(wheel_directory, {f"nearg/{path.name}": path.read_bytes() for path in paths})


def build_editable(wheel_directory: str, config_settings: Any = None,
                   metadata_directory: str | None = None) -> str:
    """The build's folder links to the Python sources, so edits of those show at once."""
    folder = build_generated_files()[0].parents[1]
    return write_wheel(wheel_directory, {"nearg.pth": bytes(folder) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    def for_anyone(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        entry.mode = 0o755 if entry.mode & 0o100 else 0o644
        return None if entry.name.endswith("__pycache__") else entry

    stem = f"nearg-{version()}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{stem}/{name}", filter=for_anyone)
        entry = tarfile.TarInfo(f"{stem}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return f"{stem}.tar.gz"
