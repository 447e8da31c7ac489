import os
import sys

import pytest

from sandhi_core.errors import SandhiError
from sandhi_gui.addresses import open_address

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems need no help")

WORD = "goldendict://p%C4%81da"


@pytest.fixture
def desktop(tmp_path, monkeypatch, qtbot):
    """One that has GoldenDict. Gives the address that it opened, and then its environment."""
    report = tmp_path / "report"
    for name, script in {
        "xdg-open": f'cd "{tmp_path}"; (echo "$1"; /usr/bin/env) > part; /bin/mv part report',
        "xdg-mime": 'case "$3" in */goldendict) echo goldendict.desktop;; esac',
    }.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))

    def opened():
        qtbot.waitUntil(report.exists)
        return report.read_text().splitlines()

    return opened


@pytest.mark.parametrize("address", [WORD, "https://example.org/a?b=$HOME;c"])
def test_an_address_reaches_the_desktop_unchanged(desktop, address):
    open_address(address)
    assert desktop()[0] == address


def test_a_scheme_that_nothing_opens_does_not_go_to_the_browser(desktop):
    with pytest.raises(SandhiError, match="No program on this computer opens dict://a"):
        open_address("dict://a")


def test_a_missing_opener_is_named(desktop, tmp_path):
    (tmp_path / "xdg-open").unlink()
    with pytest.raises(SandhiError, match="install the package xdg-utils"):
        open_address(WORD)


def test_a_bundle_keeps_its_libraries_to_itself(desktop, monkeypatch):
    monkeypatch.setattr(sys, "_MEIPASS", "/opt/app/_internal", raising=False)
    monkeypatch.setenv("LD_LIBRARY_PATH", "/opt/app/_internal:/opt/app/_internal-other")
    monkeypatch.setenv("QT_PLUGIN_PATH", "/opt/app/_internal/PySide6/Qt/plugins")
    monkeypatch.setenv("_PYI_ARCHIVE_FILE", "/opt/app/sandhi-gui")
    open_address(WORD)
    assert [line for line in desktop() if "/opt/app" in line] == [
        "LD_LIBRARY_PATH=/opt/app/_internal-other"
    ]
    assert os.environ["LD_LIBRARY_PATH"].startswith("/opt/app/_internal:")
