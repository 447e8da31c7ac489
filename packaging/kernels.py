"""Link the kernels into one small library, so that a bundle needs neither numba nor LLVM."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import layout
from run import OLDEST_MACOS
from sandhi_core.kernels import native
from sandhi_core.kernels.finding import all_kernels

LIBRARY = layout.BUILD / native.LIBRARY.name

_WINDOWS_IMPORTS = "LIBRARY ucrtbase.dll\nEXPORTS\nexp\nlog\nmemcpy\nmemmove\nmemset\n"


def link() -> None:
    objects = [_object_file(one.symbol, one.llvm_module(one.symbol)) for one in all_kernels()]
    if sys.platform == "win32":
        _link_for_windows(objects)
        return
    if sys.platform == "darwin":
        options = [f"-mmacosx-version-min={OLDEST_MACOS}", "-Wl,-headerpad_max_install_names"]
    else:
        options = ["-Wl,--no-undefined"]
    subprocess.run(["cc", *options, "-shared", "-o", LIBRARY, *objects, "-lm"], check=True)


def _link_for_windows(objects: list[Path]) -> None:
    """With Zig's copy of LLVM's tools, against the C library that is part of Windows."""
    definitions, imports = layout.BUILD / "imports.def", layout.BUILD / "imports.lib"
    definitions.write_text(_WINDOWS_IMPORTS, "ascii")
    zig = [sys.executable, "-m", "ziglang"]
    dlltool = [*zig, "dlltool", "-m", "i386:x86-64"]
    subprocess.run([*dlltool, "-d", definitions, "-l", imports], check=True)
    linker = [*zig, "lld-link", "-lldmingw", "-dll", "-noentry", f"-out:{LIBRARY}"]
    subprocess.run([*linker, *objects, imports], check=True)


def _object_file(symbol: str, module: Any) -> Path:
    triple = module.triple.replace("-msvc", "-gnu")  # which needs no symbols of Microsoft's linker
    if sys.platform == "win32":
        module.get_function(symbol).storage_class = "dllexport"
    elif sys.platform == "darwin":
        triple = f"{triple.partition('-')[0]}-apple-macosx{OLDEST_MACOS}"
    module.triple = triple
    path = layout.BUILD / f"{symbol}.o"
    machine = native.target_machine(triple, reloc="pic", codemodel="small")
    path.write_bytes(machine.emit_object(module))
    return path
