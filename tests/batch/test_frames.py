import re
from decimal import Decimal
from pathlib import Path

import pytest

import extractor
from tests.batch.notices import tokyo


def test_prices_of_several_notices_with_exact_values():
    records = [extractor.check(tokyo("aoba", month)) for month in ("2025-04", "2025-05")]

    frame = extractor.to_frame(records)

    assert frame[["retailer", "month", "value", "proof"]].to_numpy().tolist() == [
        ["aoba", "2025-04", Decimal("-7.38"), "proven"],
        ["aoba", "2025-05", Decimal("-6.19"), "proven"],
    ]


def test_facts_of_one_unchecked_notice():
    frame = extractor.to_frame(tokyo("aoba", "2025-05", last="-7.38"), "facts")

    assert frame.set_index("id")["printed"].to_dict() == {"f1": "-6.19", "f2": "-7.38"}


def test_no_records_still_give_the_columns():
    assert {"retailer", "value", "proof"} <= set(extractor.to_frame([]).columns)


def test_an_unchecked_notice_is_not_passed_off_as_having_no_prices():
    with pytest.raises(ValueError, match="pass it to check"):
        extractor.to_frame(tokyo("aoba", "2025-05"))


def test_the_example_of_the_manual(monkeypatch):
    root = Path(__file__).parents[2]
    monkeypatch.chdir(root)
    (example,) = re.findall(r"```python\n(.*?)```", Path("docs/batch.md").read_text("utf-8"), re.S)
    names = {}

    exec(example, names)

    assert set(names["prices"]["proof"]) == {"proven"}
    assert "average_fuel_price" in set(names["facts"]["kind"])
