import os
import subprocess
import sys

from sandhi_gui.self_test import first_failure


def self_test(home, *paths):
    environment = os.environ | {"SANDHI_SEARCH_HOME": str(home), "PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "sandhi_gui", "--self-test", *paths]
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


def test_it_passes_and_leaves_the_users_settings_alone(tmp_path):
    done = self_test(tmp_path)
    assert (done.returncode, done.stdout) == (0, "The self-test passed.\n"), done.stderr
    assert list(tmp_path.iterdir()) == []


def test_it_fails_on_a_library_that_cannot_be_read(tmp_path):
    done = self_test(tmp_path, tmp_path / "missing.txt")
    assert done.returncode == 1
    assert "missing.txt" in done.stderr


def test_it_names_what_never_came_about(qapp):
    expected = iter([("all is well", lambda: True), ("there are hits", lambda: False)])
    assert first_failure(expected, [], patience_ms=20) == "it is not so that there are hits."


def test_an_error_in_the_event_loop_fails_it(qapp):
    expected = iter([("all is well", lambda: True)])
    assert "KeyError('lost')" in first_failure(expected, [KeyError("lost")])
