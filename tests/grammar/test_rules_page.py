import runpy
from pathlib import Path

GENERATOR = Path(__file__).parents[2] / "packaging" / "write_rules_page.py"


def test_the_page_of_rules_is_current():
    generator = runpy.run_path(str(GENERATOR))
    written = generator["PAGE"].read_text(encoding="utf-8")
    assert written == generator["page"](), f"Run {GENERATOR.name}"
