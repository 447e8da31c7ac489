import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).parents[1] / "benchmarks" / "random_walk.py"


def test_a_short_random_walk_meets_no_error_and_no_hang():
    """In a process of its own, which can be ended if it hangs, and must quit."""
    command = [sys.executable, SCRIPT, "--actions", "300", "--seed", "1"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[-1].split()[0] == "300"
