"""A label is a stretch of text seen as saying something about a figure."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from extractor.interpret.phrases import CLOSERS, OPENERS, Cue, Parse, spans_of
from extractor.japanese.dates import When, Year

Origin = Literal[
    "trailer", "clause", "symbol", "legend", "row", "column", "corner", "note", "lead-in", "heading"
]
Span = tuple[int, int]

_OWN: Collection[Origin] = ("trailer", "clause", "symbol", "legend", "row", "column")
_IN_SENTENCES: Collection[Origin] = ("trailer", "clause", "lead-in", "note")
_LIST_LINK = re.compile(r"(?:エリア|供給|電力|管内)*(?:[・、,/&]|および|及び|と|又は|または)?")
_NEGATED = re.compile(r"(?:電力|エリア|供給|管内|など|のお客さま)*(?:以外|[をは]除|は対象外)")
_SUBORDINATE = re.compile(
    r"[」』]?(?:に(?!つ[きい]|おける|は|\d)|から|より|を[踏も]|の[上低下変増減推+])"
)
_CARRIES = re.compile(r"[」』]?(?:\([^()]*\))?(?:[はがをも:(]|[^、]{0,8}(?:は|として))")
_CARRIES_TOPIC = re.compile(r"[」』]?(?:\([^()]*\))?(?:[はも:(]|[^、]{0,8}(?:は|として)、?)")
_NEW_TOPIC = re.compile("(?:ので|ため|[でま]すが)、[^、]{1,30}は")
_SEGMENT_BREAK = re.compile(rf"[{re.escape(OPENERS + CLOSERS)}、。:=■◆●◇○]|(?<=[^ぁ-ん])は|比べて?")
_MENU_TAIL = re.compile(
    r"^[・\d. ]+|(?:[をのでに]?ご(?:契約|利用|加入)中?)?"
    r"(?:の?(?:お客[さ様]ま?|場合))?(?:の|では?)?$"
)
_KWH = re.compile(r"(\d+)(?:kWh)?(?:を?(?:超え?|こえ|超過)~?|~)(?:(\d+)kWh)?|(\d+)kWh(?:に?まで|$)")
_CONTRACT = re.compile(r"(?<![\d.])\d+(?:A(?![A-Za-z])|kVA|kW(?!h))")


@dataclass(slots=True, eq=False)
class Label:
    origin: Origin
    text: str
    says: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    whens: Sequence[When] = ()
    periods: Sequence[When] = ()  # Ranges that the words beside them call an averaging period.
    year: Year | None = None

    # Asked of every label of every figure, so worked out once.
    is_own: bool = field(init=False)  # It is the figure's alone, or its row's or column's.
    is_header: bool = field(init=False)
    is_dated: bool = field(init=False)
    subjects: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.is_own = self.origin in _OWN
        self.is_header = self.origin in ("row", "column")
        self.is_dated = bool(self.whens or self.periods or "shift" in self.says)
        self.subjects = self.says.get("subject", ())

    @property
    def says_sum(self) -> bool:
        return "sum" in self.says.get("measure", ())

    @property
    def fields(self) -> set[str]:
        return {*self.says, *(["when"] if self.whens or self.periods else [])}

    def only(self, *fields: str) -> "Label":
        says = {name: values for name, values in self.says.items() if name in fields}
        dated = "when" in fields
        periods = self.periods if dated or "period" in fields else ()
        return Label(self.origin, self.text, says, self.whens if dated else (), periods)

    def without(self, *fields: str) -> "Label":
        return self.only(*self.fields - set(fields))

    def saying(self, **values: str) -> "Label":
        return replace(self, says={**self.says, **{name: (v,) for name, v in values.items()}})


def label_of(
    parse: Parse, origin: Origin, span: Span | None = None, hidden: Sequence[Span] = ()
) -> Label:
    start, end = span or (0, len(parse.chars))

    def shown(position: int) -> bool:
        return start <= position < end and not any(a <= position < b for a, b in hidden)

    cues = [cue for cue in parse.cues if shown(cue.start) and cue.field != "nothing"]
    says = _qualifiers(parse.chars, cues, nearest_only=origin == "clause")
    says |= _subjects(parse.chars, cues, origin, (start, end))
    text = parse.chars[start:end].strip()
    if "menu" in says:
        says["menu"] = _menu(parse, cues, origin, (start, end))
    if "kWh" in text and (kwh := _kwh(text)):
        says["kwh"] = (kwh,)
    if contract := _CONTRACT.search(text):
        says["contract"] = (contract[0],)
    whens = [when for when in parse.whens if shown(when.start) and not when.is_compared]
    if any(when.is_compared and shown(when.start) for when in parse.whens):
        says.setdefault("measure", ("change",))
    periods = [when for when in whens if _is_called_period(parse.chars, when)]
    return Label(
        origin,
        text,
        {name: values for name, values in says.items() if values},
        [when for when in whens if when not in periods],
        periods,
        next((year for year in reversed(parse.years) if shown(year.start)), None),
    )


def topics(parse: Parse, span: Span, markers: str) -> tuple[str, ...]:
    """The subjects that a particle marks as what the sentence is about, the last first."""
    marker = re.compile(rf"(?:\([^()]*\))?(?:{markers})")
    cues = (cue for cue in reversed(parse.cues) if span[0] <= cue.start < span[1])
    return tuple(
        c.values[0] for c in cues if c.field == "subject" and marker.match(parse.chars, c.end)
    )


def _qualifiers(chars: str, cues: Sequence[Cue], nearest_only: bool) -> dict[str, tuple[str, ...]]:
    """In a clause only the last list counts: 高圧は…、低圧は speaks of low voltage."""
    says: dict[str, tuple[str, ...]] = {}
    ends: dict[str, int] = {}
    for cue in cues:
        if cue.field in ("subject", "inclusion"):
            continue
        if cue.field in ("area", "voltage") and _NEGATED.match(chars, cue.end):
            continue
        values = (chars[cue.start : cue.end],) if cue.field == "meter_reading" else cue.values
        earlier = says.get(cue.field, ())
        if earlier and nearest_only and not _LIST_LINK.fullmatch(chars, ends[cue.field], cue.start):
            earlier = ()
        is_pair = cue.field in ("lag", "clock")
        says[cue.field] = values if is_pair else tuple(dict.fromkeys(earlier + values))
        ends[cue.field] = cue.end
    return says


def _subjects(
    chars: str, cues: Sequence[Cue], origin: Origin, span: Span
) -> dict[str, tuple[str, ...]]:
    """What the label is about, likeliest first: Japanese puts the head noun last."""
    says: dict[str, tuple[str, ...]] = {}
    named: list[Cue] = []
    for cue in cues:
        if cue.field == "subject":
            named.append(cue)
        elif cue.field == "stage" and cue.values != ("applied",):
            named = [other for other in named if other.values != ("reduction",)]
        elif cue.field == "inclusion" and named and cue.start - named[-1].end <= 4:
            included = named.pop()
            if included.values == ("reduction",):
                named = [other for other in named if other.values != ("reduction",)]
                says["stage"] = cue.values
    if origin not in _IN_SENTENCES and _is_plan_name(chars, cues):
        named = [cue for cue in named if cue.values[0] not in ("reduction", "other", "unknown")]
    summands = [
        cue for cue in named if "+" in (chars[cue.start - 1 : cue.start], chars[cue.end :][:1])
    ]
    if len(summands) > 1:
        says["summands"] = tuple(cue.values[0] for cue in summands)
        named = [cue for cue in named if cue not in summands]
    if origin in _IN_SENTENCES:
        named = [cue for cue in named if not _SUBORDINATE.match(chars, cue.end)]
    if origin == "clause":
        named = [cue for cue in named if not _NEW_TOPIC.search(chars, cue.end, span[1])]
        # A noun before a comma is done with, unless a particle carries it over.
        has_topic = any(chars[cue.end : cue.end + 1] == "は" for cue in named)
        carries = _CARRIES_TOPIC if has_topic else _CARRIES
        named = [
            c for c in named if "、" not in chars[c.end : span[1]] or carries.match(chars, c.end)
        ]
    if origin not in _IN_SENTENCES or any(c.values[0] != "unknown" for c in named[-1:]):
        named = [cue for cue in named if cue.values != ("unknown",)] or named
    named.sort(key=lambda cue: (_is_in_closed_aside(chars, span[0], cue, cues), -cue.start))
    says["subject"] = tuple(dict.fromkeys(cue.values[0] for cue in named))
    if set(says["subject"]) - {"shorthand"} == {"island"}:
        says["component"] = ("island",)
    return says


def _is_plan_name(chars: str, cues: Sequence[Cue]) -> bool:
    """A plan may be called 電化割引 or 深夜料金 without naming a figure."""
    return any(cue.field == "menu" for cue in cues) and not re.search(
        "単価|額|国の|政府|支援", chars
    )


def _is_in_closed_aside(chars: str, start: int, cue: Cue, cues: Sequence[Cue]) -> bool:
    opened = chars.rfind("(", start, cue.start)
    if opened < 0 or ")" in chars[opened : cue.start]:
        return False
    closed = chars.find(")", cue.end)
    return closed >= 0 and not any(map(str.isdigit, chars[cues[-1].end : closed]))


def _menu(parse: Parse, cues: Sequence[Cue], origin: Origin, span: Span) -> tuple[str, ...]:
    """A header names a plan with all its words; running text with one stretch of them."""
    chars = parse.chars
    named = [cue for cue in cues if cue.field == "subject" and cue.values != ("unknown",)]
    if origin in ("row", "column") and not named and not parse.whens:
        return (chars[slice(*span)],)
    for cue in reversed([cue for cue in cues if cue.field == "menu"]):
        breaks = [match.span() for match in _SEGMENT_BREAK.finditer(chars, *span)]
        breaks += [
            span for items in (named, parse.whens, parse.figures) for span in spans_of(items)
        ]
        start = max((b for _, b in breaks if span[0] <= b <= cue.start), default=span[0])
        end = min((a for a, _ in breaks if cue.end <= a <= span[1]), default=span[1])
        name = _MENU_TAIL.sub("", chars[start:end])
        if len(name) <= 40 and not re.search("に基づ|について|お知らせ|に適|とおり|ます", name):
            return (name,) if name else ()
    return ()


def _kwh(text: str) -> str | None:
    """A block's 15, or a tier's 120/300."""
    if text.startswith("~") and (upper := re.match(r"~(\d+)kWh", text)):
        return f"0/{upper[1]}"
    for match in _KWH.finditer(text):
        if match[3]:
            return match[3]
        if "kWh" in match[0]:
            return f"{match[1]}/{match[2] or ''}"
    return None


def _is_called_period(chars: str, when: When) -> bool:
    follows = re.compile(
        r"(?:まで)?\)?の?(?:\d[かヶカ]月間?の?)?(?:平均|貿易|通関|各?燃料[の価]|実績)"
    )
    return (
        when.basis == "plain"
        and bool(follows.match(chars, when.end))
        and (when.is_range or "統計" in chars[when.end : when.end + 6])
    )
