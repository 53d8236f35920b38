from decimal import Decimal

import pytest

import extractor


def test_extract_then_check(folder):
    record = extractor.extract("verified.txt")
    checked = extractor.check(record)
    assert isinstance(record, extractor.Record)
    assert (record.status, checked.status) == (None, "verified")
    assert [(price.value, price.proof) for price in checked.prices] == [(Decimal("1.20"), "proven")]
    assert extractor.extract(folder / "verified.txt") == record
    assert extractor.Record.model_validate_json(checked.to_json()) == checked


def test_unreadable_file_raises():
    with pytest.raises(extractor.UnreadableError) as raised:
        extractor.extract("gone.pdf")
    assert (raised.value.name, raised.value.cause) == ("gone.pdf", "no such file")


def test_faulty_profile_raises(folder):
    (folder / "mine.toml").write_text("= 1")
    with pytest.raises(extractor.SettingsError, match=r"mine\.toml"):
        extractor.extract("verified.txt", profiles=folder)


def test_every_public_name_exists():
    assert all(hasattr(extractor, name) for name in extractor.__all__)
    assert not hasattr(extractor, "extrakt")
