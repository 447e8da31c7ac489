"""Time the reading of a PDF of 100 pages and of 1,000, in both scripts. Needs XeLaTeX.

python tests/benchmarks/pdf.py
"""

import multiprocessing
import runpy
import tempfile
import time
from pathlib import Path

from sandhi_core.texts import read_document, read_sounds

SAMPLES = runpy.run_path(str(Path(__file__).parents[1] / "data" / "etexts-pdf" / "make.py"))
VERSES_ON_A_PAGE = 10  # times four lines


def peak_memory():
    """In MiB (Linux)."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def read(path):
    """Processor seconds, peak MiB beyond those of a PDF of three pages, and what was read."""
    read_sounds(read_document(SAMPLES["HERE"] / "xetex_devanagari.pdf"))
    before, start = peak_memory(), time.process_time()
    document = read_document(path)
    sounds = len(read_sounds(document))
    seconds = time.process_time() - start
    memory = peak_memory() - before
    return seconds, memory, sounds, len(document.notes), document.references.verses.written[-1]


def main():
    page = "\n".join([SAMPLES["verses"]()[0]] * VERSES_ON_A_PAGE)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.pdf")
        for name in ("xetex_iast", "xetex_devanagari"):
            for count in (100, 1000):
                SAMPLES["typeset"](SAMPLES["jobs"]([page] * count)[name], path)
                with multiprocessing.get_context("spawn").Pool(1) as fresh:
                    seconds, memory, sounds, heads, last = fresh.apply(read, [path])
                print(
                    f"{name}, {count:,} pages: {seconds:.1f} s, {memory:.0f} MiB, "
                    f"{sounds:,} sounds, {heads:,} heads set aside, up to {last}"
                )


if __name__ == "__main__":
    main()
