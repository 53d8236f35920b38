"""Whatever a person may write in a record, the audit ends, and its checks hold together."""

import re
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal, localcontext
from typing import get_args

from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.audit import audit
from extractor.record.facts import Kind
from extractor.record.notice import Record
from tests.audit.records import REFERENCE, changed, checked_hokuriku, hokuriku, record
from tests.audit.test_rules import PARTS, WORKED_BILL, linear

VALUES = st.sampled_from(["0", "-0.01", "2.5", "-6.77", "0.165", "38800", "1E+30", "1E-9"])
QUALIFIERS = {
    "value": VALUES,
    "kind": st.sampled_from(get_args(Kind)),
    "month": st.sampled_from([None, "2025-04", "2025-05", "2031-05", "0000-01", "9999-12"]),
    "through": st.sampled_from(["2025-01", "2025-06"]),
    "month_basis": st.sampled_from(["usage", "invoice"]),
    "area": st.sampled_from([None, "kyushu", "okinawa"]),
    "voltage": st.sampled_from(["low", "high", "extra_high"]),
    "period": st.sampled_from(["2024-12/2025-02", "2025-03/2025-01", "0000-01/0000-03"]),
    "block": st.just("minimum"),
    "tax": st.just("excluded"),
    "component": st.just("island"),
    "kwh": st.sampled_from(["0", "15", "a/b", "300/120"]),
    "clock": st.sampled_from(["08:00/20:00", "noon"]),
    "days": st.just("2025-02-30/x"),
    "stage": st.just("before_subsidy"),
    "working": st.just("w1"),
}
EDITS = st.lists(
    st.tuples(
        st.integers(0), st.one_of(st.fixed_dictionaries({k: v}) for k, v in QUALIFIERS.items())
    ),
    max_size=6,
)
NOTICES = st.sampled_from(
    [hokuriku(), PARTS, [f | {"working": "w1"} for f in WORKED_BILL], linear("-3.99")]
)


def rounding(mode):
    return lambda value, places: value.quantize(Decimal(1).scaleb(-int(places)), mode)


def evaluate(formula):
    names = {"MIN": min, "MAX": max, "ABS": abs, "D": Decimal}
    modes = {"ROUND": ROUND_HALF_UP, "ROUNDDOWN": ROUND_DOWN, "ROUNDUP": ROUND_UP}
    names |= {name: rounding(mode) for name, mode in modes.items()}
    text = formula.expression.format(**{o.name: f"({o.value:f})" for o in formula.operands})
    with localcontext(prec=200):
        return eval(re.sub(r"[\d.]+", r"D('\g<0>')", text), names)


@settings(max_examples=300)
@given(NOTICES, EDITS, st.sampled_from(["current", None]))
def test_checks_of_any_record_hold_together(facts, edits, scheme):
    facts = changed(facts)
    for index, edit in edits:
        facts[index % len(facts)] |= edit
    result = audit(record("2025-05", facts, area="hokuriku", scheme=scheme), REFERENCE)
    assert Record.model_validate_json(result.to_json()).status == result.status
    for check in result.checks:
        if check.verdict == "mismatch":
            assert check.published != check.recomputed
        if check.verdict in ("mismatch", "consistent", "note"):
            assert check.message
        if check.verdict == "unchecked":
            assert check.missing
        if check.formula and all(abs(o.value) < 10**9 for o in check.formula.operands):
            assert evaluate(check.formula) == Decimal(check.recomputed)


def test_callers_decimal_precision_changes_no_verdict():
    with localcontext(prec=2):
        assert checked_hokuriku().status == "verified"
