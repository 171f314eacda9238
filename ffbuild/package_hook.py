"""What hatchling needs beyond pyproject.toml: the libraries for a wheel, and FFmpeg's source for an sdist."""
import os
import platform
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Hook(BuildHookInterface):  # type: ignore[misc, type-arg, unused-ignore]
    def _run(self, *command: str) -> None:
        # pip must not change the system, so missing packages are only named.
        if subprocess.run(["bash", *command], cwd=self.root, env={**os.environ, "NO_INSTALL": "1"}).returncode:
            raise SystemExit(f"{command[0]} failed; the cause is above.")

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name == "sdist":
            if not Path(self.root, "build/src").is_dir():
                self._run("ffbuild/get-ffmpeg.sh", os.environ.get("FFMPEG_SOURCE", ""))
            if Path(self.root, "build/ffmpeg.tar.xz").is_file():
                build_data["force_include"]["build/ffmpeg.tar.xz"] = "build/ffmpeg.tar.xz"
            return
        portable = os.environ.get("DEPTHINTRA_PORTABLE")    # the machine of a wheel for any Linux
        machine = portable or platform.machine()
        variant = "portable" if portable else "library"
        self._run("ffbuild/library.sh", variant, machine)
        folder = variant if machine == platform.machine() else f"{variant}-{machine}"
        build_data["force_include"][f"build/obj/{folder}/lib"] = "depthintra/lib"
        build_data["pure_python"] = False
        build_data["tag"] = f"cp310-abi3-{'manylinux_2_28' if portable else 'linux'}_{machine}"
