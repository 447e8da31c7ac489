import subprocess
import sys

import pytest

from sandhi_core.errors import SandhiError
from sandhi_core.system import processor

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows is asked in another way")

CORE_2 = "processor\t: 0\nflags\t\t: fpu sse sse2 pni ssse3 cx16 sse4_1 lahf_lm\n"
NEHALEM = CORE_2.replace("sse4_1", "sse4_1 sse4_2 popcnt")
ARM = "processor\t: 0\nFeatures\t: fp asimd\n"


@pytest.fixture
def cpuinfo(tmp_path, monkeypatch):
    monkeypatch.setattr(processor, "_CPUINFO", tmp_path / "cpuinfo")
    return tmp_path / "cpuinfo"


def test_only_a_processor_that_is_known_to_be_too_old_is_refused(cpuinfo):
    processor.check_processor()
    for text in (NEHALEM, ARM, ""):
        cpuinfo.write_text(text)
        processor.check_processor()
    cpuinfo.write_text(CORE_2)
    with pytest.raises(SandhiError, match=r"lacks SSE4\.2"):
        processor.check_processor()


@pytest.mark.parametrize(
    "start",
    [
        "from sandhi_core.cli import main; sys.exit(main(['find', 'ca', '.']))",
        "from sandhi_gui.app import main; sys.exit(main(['--self-test']))",
        "from sandhi_core import Library",
    ],
)
def test_it_is_said_before_numpy_or_qt_is_imported(cpuinfo, start):
    cpuinfo.write_text(CORE_2)
    pretend = (
        "import pathlib, sys; sys.modules['numpy'] = sys.modules['PySide6'] = None;"
        "from sandhi_core.system import processor; processor._CPUINFO = pathlib.Path(sys.argv[1]);"
    )
    command = [sys.executable, "-c", pretend + start, cpuinfo]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    assert "cannot run on this processor" in done.stderr.splitlines()[-1]
