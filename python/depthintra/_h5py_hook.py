"""Tell h5py where the plug-in is, whenever h5py is imported. Importing it here would load HDF5 for everybody."""
import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec
from typing import Any

from . import _native

PLUGIN_PATH = str(_native.FOLDER / "hdf5")


def _tell(h5py: Any) -> None:
    h5py.h5pl.prepend(os.fsencode(PLUGIN_PATH))


class _Watcher:
    busy = False

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name != "h5py" or self.busy:
            return None
        self.busy = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.busy = False
        loader: Any = spec and spec.loader
        # Only a loader of h5py's alone, as the usual ones are, may be changed.
        if getattr(loader, "name", None) == name:
            load = loader.exec_module

            def load_and_tell(module: Any) -> None:
                load(module)
                _tell(module)

            loader.exec_module = load_and_tell
        return spec


def install() -> None:
    if hasattr(sys.modules.get("h5py"), "h5pl"):
        _tell(sys.modules["h5py"])
    else:
        sys.meta_path.insert(0, _Watcher())
