"""The record of one notice, and its JSON form."""

import json
from datetime import date
from typing import Any, Literal

from pydantic import Field

from extractor.record.base import Model, Month
from extractor.record.checks import Check, Price
from extractor.record.facts import Fact, Term, Unread

Status = Literal["verified", "mismatch", "incomplete", "unreadable"]

_ONLY_WHEN_SET = ("status", "error", "prices", "checks")


class Source(Model):
    name: str
    sha256: str | None = None
    media_type: str | None = None
    pages: int | None = None


class Record(Model):
    """One notice. `status`, `prices` and `checks` are absent until it has been checked."""

    schema_version: Literal[1] = 1
    source: Source
    publisher: str | None = None
    retailer: str | None = Field(None, description="A stable id of the publisher.")
    format: str | None = None
    commodity: Literal["electricity", "gas"] | None = None
    issued_on: date | None = None
    billing_month: Month | None = None
    status: Status | None = None
    error: str | None = None
    facts: list[Fact] = []
    terms: list[Term] = []
    unread: list[Unread] = []
    drift: list[str] = Field(
        [], description="Facts that the profile requires and that are missing."
    )
    doubts: list[str] = Field([], description="Parts of the file that may be missed or misread.")
    prices: list[Price] | None = None
    checks: list[Check] | None = None

    def to_dict(self) -> dict[str, Any]:
        """The JSON form. The top level keeps its nulls; below it, what is unsaid is absent."""
        said = self.model_dump(mode="json", exclude_defaults=True)
        if "facts" in said:
            said["facts"] = [
                {"id": fact["id"], "kind": fact["kind"], "value": fact["value"], "unit": None}
                | fact
                for fact in said["facts"]
            ]
        for check in said.get("checks", ()):
            for name in ("subject", "published", "recomputed", "working"):
                check.setdefault(name, None)
            check.setdefault("inputs", [])
        return {
            name: said.get(name, getattr(self, name))
            for name in type(self).model_fields
            if name in said or name not in _ONLY_WHEN_SET
        }

    def to_json(self, indent: int | None = None) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=indent)


def json_schema() -> str:
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema"
    } | Record.model_json_schema()
    return json.dumps(schema, ensure_ascii=False, indent=2) + "\n"
