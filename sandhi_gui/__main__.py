"""`python -m sandhi_gui` opens the window."""

from sandhi_gui.app import main

if __name__ == "__main__":
    raise SystemExit(main())
