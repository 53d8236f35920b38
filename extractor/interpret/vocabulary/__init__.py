"""The trade's wordings and the shapes of its figures, loaded from the TOML files beside this."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from extractor.record.facts import Kind, TermKind, Unit

# Subjects of wordings.toml that the rules treat alike.
ADJUSTMENTS = ("adjustment", "total")
CHARGES = (*ADJUSTMENTS, "island", "market", "procurement")
FUELS = ("crude", "lng", "coal")
CONTAINERS = ("bill", "energy_rate", "tariff")  # Headers that stand over other charges too.
SUBSIDY_WORDS = re.compile("政府|国の|国費|助成|支援|補助|激変緩和|負担軽減|特別措置")
ALL_LACK_TAX = re.compile("(?:すべて|全て|いずれも)、?(?:消費)?税[抜別]")
DISCOUNT_WORDS = re.compile(
    r"独自|自主的|上乗せ|キャンペーン|記念|周年|感謝|特別割引|応援|[当弊][社店]の?(?:負担|費用)"
    r"|(?<![\d分役日ト])割(?![引合り高安増っれ])|還元(?:値|割)引"
)

# Parts of a regular expression, innermost groups only.
_OPTIONAL = re.compile(
    r"\(\?<?[=!](?:\\.|\[[^]]*\]|[^()])*\)"
    r"|(?:\(\?:[^()]*\)|\[[^]]*\]|\\.|[^()\]])(?:\?(?![:<=!i])|\*|\{0,\d+\})"
)
_CHOICE = re.compile(r"\([^()]*\)|\[[^]]*\]")
_SYNTAX = re.compile(r"\\[dW]|\{[\d,]+\}|[()?:|\[\]^]|(?<!\\)\$")


@dataclass(frozen=True, eq=False)
class Wording:
    field: str
    values: tuple[str, ...]
    expression: str

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(self.expression)


@dataclass(frozen=True)
class Idiom:
    figure: re.Pattern[str] | None
    before: re.Pattern[str] | None
    after: re.Pattern[str] | None
    says: Mapping[str, str]
    ignore: bool
    closes: bool


@dataclass(frozen=True)
class Shape:
    """What a figure of one kind can look like. kinds.toml explains the fields."""

    kind: Kind
    size: Sequence[Decimal]
    block_size: Sequence[Decimal]
    places: Sequence[int]
    subjects: Sequence[str] = ()
    unit: Unit | None = None
    per: Sequence[str] = ()
    sign: Literal["kept", "dropped", "never"] = "kept"
    timing: Literal["monthly", "averaged", "standing"] = "monthly"
    ignores: Sequence[str] = ()


@dataclass(frozen=True)
class TermWording:
    kind: TermKind
    wording: re.Pattern[str]
    value: str | None = None
    about: Kind | None = None


@cache
def wordings() -> tuple[Wording, ...]:
    return tuple(
        Wording(field, tuple(value.split()), pattern)
        for field, entries in _load("wordings").items()
        for value, patterns in entries.items()
        for pattern in patterns
    )


def wordings_for(chars: str) -> list[Wording]:
    """Those that could match, in their order. Most are thus never compiled, and few are tried."""
    index, everything = _wordings_by_character(), wordings()
    numbers = set().union(*(index[char] for char in index.keys() & chars))
    return [everything[number] for number in sorted(numbers)]


@cache
def _wordings_by_character() -> dict[str, set[int]]:
    index = defaultdict(set)
    for number, wording in enumerate(wordings()):
        for char in _telltales(wording.expression):
            index[char].add(number)
    return dict(index)


def _telltales(expression: str) -> str:
    """Characters of which every match holds one: if it can be, a single one that it must hold."""
    needed = _without(_OPTIONAL, expression)
    fixed = _without(_CHOICE, needed)
    letters = "" if "|" in fixed else "".join(filter(str.isalpha, _SYNTAX.sub("", fixed)))
    return letters[:1] or _SYNTAX.sub("", needed)


def _without(part: re.Pattern[str], expression: str) -> str:
    shorter = part.sub("", expression)
    return expression if shorter == expression else _without(part, shorter)


@cache
def idioms() -> tuple[Idiom, ...]:
    return tuple(
        Idiom(
            re.compile(entry["figure"]) if "figure" in entry else None,
            re.compile(f"(?:{entry['before']})$") if "before" in entry else None,
            re.compile(entry["after"]) if "after" in entry else None,
            entry.get("says", {}),
            entry.get("ignore", False),
            entry.get("closes", False),
        )
        for entry in _load("idioms")["idiom"]
    )


@cache
def shapes() -> dict[str, Shape]:
    found = {}
    for kind, entry in _load("kinds").items():
        for name in ("size", "block_size"):
            entry[name] = [Decimal(bound) for bound in entry.get(name, ())]
        found[kind] = Shape(kind, **entry)
    return found


@cache
def shapes_of(subject: str) -> tuple[Shape, ...]:
    """Amounts of money before bare numbers."""
    named = (shape for shape in shapes().values() if subject in shape.subjects)
    return tuple(sorted(named, key=lambda shape: not shape.unit))


@cache
def term_wordings() -> tuple[TermWording, ...]:
    return tuple(
        TermWording(**entry | {"wording": re.compile(entry["wording"])})
        for entry in _load("terms")["term"]
    )


def _load(name: str) -> dict[Any, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text("utf-8"))
