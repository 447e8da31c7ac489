"""The sūtra panel, the Join tool and the sūtra reference."""
