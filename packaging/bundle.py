"""Build the self-contained app into dist/, check that it works, and pack it for download."""

import argparse
import shutil
import subprocess
import sys
import uuid
from concurrent.futures import ThreadPoolExecutor

import kernels
import layout
from archives import packers
from check_bundle import check_bundle
from compiling import compile_into_package
from icons import write_icons

_LARGEST_DOWNLOAD = 100e6  # bytes


def main() -> None:
    parser = argparse.ArgumentParser("run.py bundle", description=__doc__)
    parser.add_argument("--folder-only", action="store_true", help="leave out the slow packing")
    parser.add_argument("--quick", action="store_true", help="on Linux, pack fast but loosely")
    options = parser.parse_args()

    shutil.rmtree(layout.BUILD, ignore_errors=True)
    write_icons(layout.ICON, layout.ICONS)
    layout.STAMP.write_text(uuid.uuid4().hex[:16], "ascii")
    compile_into_package()
    kernels.link()
    _freeze()
    check_bundle(layout.PROGRAMS)
    print(layout.PROGRAMS)
    if not options.folder_only:
        with ThreadPoolExecutor() as threads:
            downloads = list(threads.map(lambda pack: pack(), packers(options.quick)))
        for download in downloads:
            print(f"{download}  {download.stat().st_size / 1e6:.1f} MB")
        if not options.quick and any(d.stat().st_size > _LARGEST_DOWNLOAD for d in downloads):
            sys.exit(f"A download must stay under {_LARGEST_DOWNLOAD / 1e6:.0f} MB.")


def _freeze() -> None:
    print("Building with PyInstaller ...", flush=True)
    options = ["--noconfirm", "--log-level=WARN"]
    folders = [f"--workpath={layout.BUILD}", f"--distpath={layout.DIST}"]
    spec = str(layout.PACKAGING / f"{layout.NAME}.spec")
    if subprocess.call([sys.executable, "-m", "PyInstaller", *options, *folders, spec]):
        sys.exit("PyInstaller failed, as it says above.")


if __name__ == "__main__":
    main()
