"""The audit: from a record's facts to checks, proven prices and a status.

facts → figures → equations (rules/) → blame → checks and proofs
"""

from decimal import DefaultContext, localcontext

from extractor.audit.blame import Inquiry
from extractor.audit.notes import loose_wording, near_misses
from extractor.audit.notice import Notice
from extractor.audit.proofs import list_prices, status_of
from extractor.audit.reference import Reference
from extractor.audit.rules import build_equations
from extractor.audit.rules.doubts import all_softened, is_likely_misread
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.verdicts import write_checks
from extractor.audit.windows import window_checks
from extractor.collector import collector_paused
from extractor.record.checks import Check, Price
from extractor.record.notice import Record, Status


def audit(record: Record, reference: Reference) -> Record:
    """A copy of the record with its checks, prices and status. Any that it had are replaced."""
    if record.status == "unreadable":
        return record
    # The caller's own decimal precision must not change a verdict.
    with localcontext(DefaultContext), collector_paused():
        is_gas = record.commodity == "gas"
        status, checks, prices = ("incomplete", [], []) if is_gas else _examine(record, reference)
    return record.model_copy(update={"status": status, "prices": prices, "checks": checks})


def _examine(record: Record, reference: Reference) -> tuple[Status, list[Check], list[Price]]:
    notice = Notice(record)
    inputs = Inputs(notice, reference)
    checks, misdated = window_checks(notice)
    inquiry = Inquiry(notice, build_equations(inputs), misdated)
    unexplained = (culprit.figure for culprit in inquiry.culprits.values() if not culprit.typo)
    if is_misread := is_likely_misread(notice, unexplained):
        inquiry = Inquiry(notice, all_softened(build_equations(inputs)), misdated)
    checks += [
        *write_checks(inputs, inquiry),
        *near_misses(inquiry),
        *loose_wording(notice, inquiry),
    ]
    prices = list_prices(notice, inquiry, misdated)
    status = status_of(record, prices, checks)
    # The softened failures may be true errors all the same.
    return "incomplete" if is_misread and status == "verified" else status, checks, prices
