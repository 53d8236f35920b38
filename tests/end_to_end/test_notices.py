"""Generated notices, from the file to the verdict, through the public API."""

from decimal import Decimal

import pytest

import extractor
from tests.generator.conditions import conditions, with_month_before
from tests.generator.key import misreadings
from tests.generator.layouts import LAYOUTS
from tests.generator.render import save
from tests.generator.samples import SAMPLES, generate

WITH_WORKING = [layout for layout in LAYOUTS if layout != "results_only"]
CHEAP, DEAR = (31200, 38400, 7900), (104300, 158700, 59600)
USUAL, USUAL_BEFORE = (70850, 88120, 19340), (71990, 87410, 19760)
SUBSIDY = ("3.20", "1.60")
# The months of 2031 and after lie past the reference data, so any figures may stand in them.
MONTHS = {
    "subsidy starts": with_month_before("2025-08"),
    "subsidy changes": with_month_before("2025-09"),
    "subsidy and surcharge year end": with_month_before("2025-05"),
    "last month is last year": with_month_before("2026-01"),
    "window is last year": with_month_before("2026-03"),
    "future, year turns": (conditions("2032-01", USUAL), conditions("2031-12", USUAL_BEFORE)),
    "future, signs turn plus": (conditions("2031-07", DEAR), conditions("2031-06", CHEAP)),
    "future, signs turn minus": (conditions("2031-11", CHEAP), conditions("2031-10", DEAR)),
    "future, subsidy starts": (
        conditions("2032-02", USUAL, SUBSIDY),
        conditions("2032-01", USUAL_BEFORE),
    ),
    "future, subsidy ends": (
        conditions("2032-04", USUAL),
        conditions("2032-03", USUAL_BEFORE, SUBSIDY),
    ),
}


def checked(path):
    return extractor.check(extractor.extract(path))


def mismatches(record):
    return [(c.published, c.recomputed) for c in record.checks if c.verdict == "mismatch"]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_sample_is_read_in_full(sample):
    record = extractor.extract(sample.path)
    assert misreadings(record, sample.page(sample.mistake)) == []
    assert record.unread == []


def test_every_sample_is_verified_but_the_one_with_a_mistake():
    records = {sample.name: checked(sample.path) for sample in SAMPLES}
    unverified = {name: mismatches(r) for name, r in records.items() if r.status != "verified"}
    assert unverified == {"hinagata-2025-09.pdf": [("-10.24", "-10.42")]}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_text_html_and_pdf_give_the_same_facts(layout, tmp_path):
    def facts(suffix):
        record = extractor.extract(save(page, tmp_path / f"notice{suffix}"))
        assert misreadings(record, page) == []
        return sorted(f.model_dump_json(exclude={"id", "at", "working"}) for f in record.facts)

    page = generate(layout, *with_month_before("2026-03"))
    assert facts(".txt") == facts(".html") == facts(".pdf")


@pytest.mark.parametrize("months", MONTHS)
@pytest.mark.parametrize("layout", WITH_WORKING)
def test_notice_that_shows_its_working_is_verified_in_any_month(layout, months, tmp_path):
    page = generate(layout, *MONTHS[months])
    record = checked(save(page, tmp_path / "notice.txt"))
    assert misreadings(record, page) == []
    assert mismatches(record) == []
    assert record.status == "verified"


@pytest.mark.parametrize(
    ("months", "proof", "status"),
    [
        ("subsidy and surcharge year end", "proven", "verified"),
        ("window is last year", "proven", "verified"),
        ("last month is last year", "bounded", "incomplete"),
        ("future, signs turn plus", "unproven", "incomplete"),
        ("future, subsidy starts", "unproven", "incomplete"),
    ],
)
def test_bare_results_are_proven_as_far_as_the_reference_reaches(months, proof, status, tmp_path):
    page = generate("results_only", *MONTHS[months])
    record = checked(save(page, tmp_path / "notice.txt"))
    assert misreadings(record, page) == []
    assert {price.proof for price in record.prices} == {proof}
    assert record.status == status


def test_wrong_result_with_no_named_scheme_is_unproven_rather_than_a_mismatch(tmp_path):
    override = {"unit_price tokyo 2025-09 low": Decimal("-9.91")}
    page = generate("results_only", *with_month_before("2025-09"), override)
    record = checked(save(page, tmp_path / "notice.txt"))
    doubted = [(str(p.value), p.proof) for p in record.prices if p.proof != "proven"]
    assert doubted == [("-9.91", "unproven")]
    assert record.status == "incomplete"


@pytest.mark.parametrize(
    ("wrong_input", "published"),
    [({"subsidy": ("4.20", "2.10")}, "4.20"), ({"trade": (68774, 89645, 17505)}, "89645")],
    ids=["subsidy", "trade price"],
)
@pytest.mark.parametrize("layout", ["yen_and_sen", "minimum_block", "island_sum"])
def test_wrong_input_carried_through_is_caught_by_the_reference(
    layout, wrong_input, published, tmp_path
):
    page = generate(layout, conditions("2025-09", **wrong_input), conditions("2025-08"))
    record = checked(save(page, tmp_path / "notice.txt"))
    found = [(c.published, c.basis) for c in record.checks if c.verdict == "mismatch"]
    assert found == [(published, "reference")]
