import pytest

from tests.cli import notices


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Runs each test beside verified.txt, mismatch.txt and incomplete.txt."""
    for name in ("verified", "mismatch", "incomplete"):
        (tmp_path / f"{name}.txt").write_text(getattr(notices, name.upper()), "utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path
