"""What the audit concludes: a check for each equation, and a proof for each price."""

from typing import Literal

from pydantic import ConfigDict, Field

from extractor.record.base import Amount, Model
from extractor.record.facts import Scope, Unit

Verdict = Literal["match", "consistent", "mismatch", "unchecked", "note"]
Proof = Literal["proven", "bounded", "contradicted", "unproven"]
Loser = Literal["customer", "retailer"]
Language = Literal["en", "ja"]


class Message(Model):
    """One sentence for a person, in both languages."""

    model_config = ConfigDict(frozen=True)

    en: str
    ja: str


class Operand(Model):
    """An input of a formula: a fact of the notice, or an outside figure with its source."""

    name: str
    value: Amount
    fact: str | None = None
    source: str | None = None


class Formula(Model):
    """A recomputation in spreadsheet syntax, so that an auditor can perform it again."""

    expression: str = Field(description="Such as ROUND(({average}-{base})*{unit}/1000,2).")
    operands: list[Operand]
    unrounded: Amount | None = None


class Diagnosis(Model):
    """The likely slip behind a mismatch, and what it costs."""

    slip: str | None = None
    yen_per_kwh: Amount | None = None
    loser: Loser | None = None


class Citation(Model):
    """A figure of another notice."""

    sha256: str
    fact: str


class Check(Model):
    rule: str
    verdict: Verdict
    subject: str | None = None
    inputs: list[str] = Field(default_factory=list)
    basis: Literal["notice", "reference"]
    published: str | None = None
    recomputed: str | None = None
    working: str | None = None
    message: Message | None = None
    formula: Formula | None = None
    scheme: str | None = None
    sources: list[str] = Field(default_factory=list)
    cites: list[Citation] = Field(default_factory=list)
    missing: list[str] = Field(default_factory=list)
    diagnosis: Diagnosis | None = None


class Price(Scope):
    """A price as billed in one month, with its repeats merged."""

    kind: Literal["unit_price", "procurement_adjustment"]
    value: Amount
    unit: Unit | None = None
    facts: list[str]
    proof: Proof
    scheme: str | None = None
    missing: list[str] = Field(default_factory=list)
