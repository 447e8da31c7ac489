"""Files that come with the app: fonts, icons, the sample text and the lexicon."""

from pathlib import Path

FOLDER = Path(__file__).parent
