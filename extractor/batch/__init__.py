"""The monthly run: `run.py` has its steps in order."""
