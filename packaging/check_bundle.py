"""Try the two programs in a folder as a machine without Python would run them.

python packaging/check_bundle.py FOLDER
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

_LINE = "evam uktvārjunaḥ saṃkhye rathopastha upāviśat |\n"
_FILLER = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\n" * 30_000
_TEXTS = 4  # together, enough to be read on several processes
_PATIENCE = 300  # seconds


def check_bundle(programs: Path) -> None:
    """Exit with a message unless all is well."""
    with tempfile.TemporaryDirectory() as scratch:
        library = Path(scratch, "my texts ग्रन्थाः")
        library.mkdir()
        for number in range(_TEXTS):
            (library / f"{number}.txt").write_text(_LINE + _FILLER, "utf-8")
        cache = Path(scratch, "cache")
        environment = _bare_environment() | {"SANDHI_SEARCH_CACHE": str(cache)}

        def run(program: str, *arguments: str | Path) -> str:
            return _run([programs / program, *arguments], environment, scratch)

        _expect("dadhy atra" in run("sandhi-search", "join", "dadhi", "atra"), "join is wrong")
        _expect("rāmo" in run("sandhi-search", "forms", "rāmaḥ"), "forms is wrong")
        run("sandhi-search", "--version")
        found = run("sandhi-search", "find", "--count", "अर्जुनः", library)
        _expect(found.split() == ["अर्जुनः", str(_TEXTS)], f"find printed {found!r}")
        made = {path.name.partition("-")[0] for path in cache.iterdir()}
        _expect(made == {"texts"}, f"not all was compiled beforehand: the cache has {made}")

        shards = set(cache.glob("texts-*"))
        _expect(len(shards) > 1, "the library was too small to be read on several processes")
        run("sandhi-gui", "--self-test", library)
        _expect(set(cache.glob("texts-*")) == shards, "the two programs do not share their cache")
        for shard in shards:
            shard.unlink()
        run("sandhi-gui", "--self-test", library)
        _expect(any(cache.glob("texts-*")), "the window did not read the library")
        run("sandhi-search", "index", library)
        _expect(any(cache.glob("words-*")), "the library was not indexed")
        found = run("sandhi-search", "find", "--count", "--stem", "arjuna", library)
        _expect(found.split() == ["arjuna", str(_TEXTS)], f"find --stem printed {found!r}")
        (verse := Path(scratch, "verse.txt")).write_text(_LINE, "utf-8")
        found = run("sandhi-search", "find", "--passage", "evam uktvā arjuno saṃkhye", verse)
        _expect("uktvārjunaḥ" in found, f"find --passage printed {found!r}")
    print(f"Both programs in {programs} work.")


def _bare_environment() -> dict[str, str]:
    """Empty, but for what Windows itself cannot do without."""
    kept = ("SYSTEMROOT", "TEMP", "USERPROFILE") if sys.platform == "win32" else ()
    return {name: os.environ[name] for name in kept}


def _run(command: list[str | Path], environment: Mapping[str, str], folder: str) -> str:
    done = subprocess.run(
        command,
        env=environment,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=_PATIENCE,
    )
    # The work of a worker that cannot start is done again without it, so only this shows it.
    worker_failed = any(sign in done.stderr for sign in ("Traceback", "usage:"))
    _expect(
        done.returncode == 0 and not worker_failed,
        f"{' '.join(map(str, command))} exited with {done.returncode}\n{done.stderr}",
    )
    return done.stdout


def _expect(holds: bool, complaint: str) -> None:
    if not holds:
        sys.exit(f"The check failed: {complaint}")


if __name__ == "__main__":
    check_bundle(Path(sys.argv[1]).resolve())
