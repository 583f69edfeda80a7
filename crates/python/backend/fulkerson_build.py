"""Builds the package with maturin, and adds the `fulkerson` command to the wheel.

maturin packs a module or a program, but not both. A Python script in the program's place would
not do: sweeps and gates take the checksum of their own executable, and start it again.

`pip install . -C profile=dev` builds without optimising, and `-C command=FILE` packs a command
that is built already.
"""

import base64
import hashlib
import json
import os
import stat
import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"

Settings = dict[str, Any]


def build_wheel(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    return _build(maturin.build_wheel, wheel_directory, config_settings or {})


def build_editable(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    return _build(maturin.build_editable, wheel_directory, config_settings or {})


def _build(module: Callable[[str, Settings], str], folder: str, settings: Settings) -> str:
    profile = settings.get("profile", "release")
    arguments = f"--locked --profile {profile}"
    if settings.get("command"):
        command = Path(settings["command"])
    else:
        command = _build_command(profile)
        arguments += " --features with-command"
    name = module(folder, {"maturin.build-args": arguments} | settings)
    _add_script(Path(folder, name), command)
    return name


def _build_command(profile: str) -> Path:
    cargo = ["cargo", "build", "--locked", "--profile", profile, "--bin", "fulkerson"]
    # Naming the module's package gives the shared crates the features that it will need too.
    cargo += ["--package", "fulkerson-cli", "--package", "fulkerson-python"]
    cargo.append("--message-format=json-render-diagnostics")
    try:
        messages = subprocess.run(cargo, check=True, stdout=subprocess.PIPE).stdout
    except FileNotFoundError:
        raise SystemExit("error: cargo was not found; install Rust 1.95 or later") from None
    built = (json.loads(line).get("executable") for line in messages.splitlines())
    return next(Path(path) for path in built if path)


def _add_script(wheel: Path, program: Path) -> None:
    with zipfile.ZipFile(wheel) as old:
        files = [(info, old.read(info)) for info in old.infolist()]
    record, listing = next(file for file in files if file[0].filename.endswith("dist-info/RECORD"))

    folder = record.filename.removesuffix("dist-info/RECORD") + "data/scripts"
    script = zipfile.ZipInfo(f"{folder}/{program.name}", record.date_time)
    script.external_attr = (stat.S_IFREG | 0o755) << 16
    script.compress_type = record.compress_type
    content = program.read_bytes()
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    listing = f"{script.filename},sha256={digest},{len(content)}\n".encode() + listing

    with zipfile.ZipFile(wheel, "w") as new:
        for info, data in [(script, content), *files]:
            new.writestr(info, listing if info is record else data)
