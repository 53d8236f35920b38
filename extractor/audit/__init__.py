"""The audit: from a record's facts to checks, proven prices and a status."""

from extractor.audit.reference import Reference
from extractor.record.notice import Record


def audit(record: Record, reference: Reference) -> Record:
    if record.status == "unreadable":
        return record
    return record.model_copy(update={"status": "incomplete", "prices": [], "checks": []})
