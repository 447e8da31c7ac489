"""Link the kernels into one small library, so that a bundle needs neither numba nor LLVM."""

import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import layout
from run import OLDEST_MACOS
from sandhi_core import native

LIBRARY = layout.BUILD / native.LIBRARY.name


def link(kernels: Mapping[str, Callable[[], Any]]) -> None:
    """`kernels` is what `native.recording` gives."""
    objects = [_object_file(symbol, translate()) for symbol, translate in kernels.items()]
    if sys.platform == "win32":
        linker = [sys.executable, "-m", "ziglang", "cc", "-target", "x86_64-windows-gnu", "-s"]
    elif sys.platform == "darwin":
        target = f"-mmacosx-version-min={OLDEST_MACOS}"
        linker = ["cc", target, "-Wl,-headerpad_max_install_names"]
    else:
        linker = ["cc", "-Wl,--no-undefined"]
    subprocess.run([*linker, "-shared", "-o", LIBRARY, *objects, "-lm"], check=True)


def _object_file(symbol: str, module: Any) -> Path:
    triple = module.triple.replace("-msvc", "-gnu")  # whose stack probe the linker can supply
    if sys.platform == "win32":
        module.get_function(symbol).storage_class = "dllexport"
    elif sys.platform == "darwin":
        triple = f"{triple.partition('-')[0]}-apple-macosx{OLDEST_MACOS}"
    module.triple = triple
    path = layout.BUILD / f"{symbol}.o"
    machine = native.target_machine(triple, reloc="pic", codemodel="small")
    path.write_bytes(machine.emit_object(module))
    return path
