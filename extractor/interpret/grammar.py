"""Makes a label of a stretch of text. Japanese grammar says which of its known words count."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.interpret.dating import is_called_period, is_timely
from extractor.interpret.labels import Label, Origin
from extractor.interpret.menus import menu_of
from extractor.interpret.phrases import Cue, Parse, Span, is_in_closed_aside
from extractor.interpret.vocabulary import ALL_LACK_TAX
from extractor.japanese.dates import Year

Says = dict[str, tuple[str, ...]]

_IN_SENTENCES = ("trailer", "clause", "lead-in", "note")
_AND = ("および", "及び", "と", "・")

# Each of these matches what follows a known word.
_LIST_LINK = re.compile(r"(?:エリア|供給|電力|管内)*(?:[・、/&]|および|及び|と|又は|または)?")
_NEGATED = re.compile(r"(?:電力|エリア|供給|管内|など|のお客さま)*(?:以外|[をは]除|は対象外)")
_SUBORDINATE = re.compile(  # 平均燃料価格に基づき, 原油の上昇
    r"[」』]?(?:に(?!つ[きい]|おける|は|\d)|から|より|を[踏も]|の[上低下変増減推高急+]|[のが](?:ある|ない))"
)
_TOPIC = re.compile(r"[」』]?(?:\([^()]*\))?(?:[はも:(]|[^、]{0,8}(?:は|として))")
_SUBJECT_OR_OBJECT = re.compile(r"[」』]?(?:\([^()]*\))?[がを]")
_STOP = re.compile(r"\([^()]{0,120}\)|。(?!\))")  # A full stop in brackets ends nothing.
_CLOSED_ASIDE = re.compile(r"\([^()]*\)")
_ENDS_STATEMENT = re.compile("(?:ので|[すた]が|[るたい]ため)、")
_OF_ONE_STATEMENT = ("measure", "shift", "stage")
_OWN_TOPIC = re.compile(
    r"(?:単価|価格|料金|額|差|比|の変動|お客[さ様]ま?|方|場合|[分月回圧力)A-Za-z]|エリア|日本|管内|供給|契約|事業所|プラン|電灯|まで|これ|ま[たず])"
    r"(?:について|につきまして|で|に|から)?は"
)
_FORMULA = re.compile("=[^=]*×")
_NEW_TOPIC = re.compile("(?:ので|ため|[でま]すが)、[^、]{1,30}は")

_KWH = re.compile(
    r"^~(?P<first_tier>\d{3})kWh"
    r"|(?P<lower>\d{1,6})(?:kWh|(?=~\d{1,6}kWh))(?:を?(?:超え?|こえ|超過)~?|~)(?:(?P<upper>\d{1,6})kWh)?"
    r"|(?P<block>\d{1,6})kWh(?:に?まで|[()]|$)"
)
_CONTRACT = re.compile(r"(?<![\d.])\d{1,5}(?:A(?![A-Za-z])|kVA|kW(?!h))")


def label_of(
    parse: Parse, origin: Origin, span: Span | None = None, hidden: Sequence[Span] = ()
) -> Label:
    """Words that start within a `hidden` span have been used up by another figure."""
    span = start, end = span or (0, len(parse.chars))
    if origin != "clause" and (formula := _FORMULA.search(parse.chars, start + 2, end)):
        hidden = [*hidden, (formula.start(), end)]  # A formula in words is about its result.

    def shown(position: int) -> bool:
        return start <= position < end and not any(a <= position < b for a, b in hidden)

    text = parse.chars[start:end].strip()
    cues = [cue for cue in parse.cues if shown(cue.start) and cue.field != "nothing"]
    if origin == "clause":
        # A comparison, or a stage, holds only within its own statement.
        since = max((m.end() for m in _ENDS_STATEMENT.finditer(parse.chars, *span)), default=start)
        cues = [cue for cue in cues if cue.start >= since or cue.field not in _OF_ONE_STATEMENT]
        if _is_term_of_topic(parse.chars, cues, span):
            cues = [cue for cue in cues if cue.field != "stage"]
    says = _qualifiers(parse.chars, cues, nearest_only=origin == "clause") | _sizes(text)
    named = _subjects(parse.chars, cues, origin, span)
    last = next((c for c in reversed(cues) if c.field in ("stage", "inclusion")), None)
    if origin == "clause" and last and last.field == "stage" and last.values != ("applied",):
        named.pop("stage", None)  # The nearest wins.
    says |= named
    if len(says.get("tax", ())) > 1 and ALL_LACK_TAX.search(text):
        says["tax"] = ("excluded",)
    if "menu" in says:
        says["menu"] = menu_of(parse, cues, origin, span)
    if says.get("menu") == (text,) and "meter_reading" in says and "kW" in text:
        says["meter_reading"] = says.pop("menu")
    dates = [when for when in parse.whens if shown(when.start) and is_timely(parse.chars, when)]
    shifts = [cue for cue in cues if cue.field == "shift" and cue.values != ("0",)]
    if (
        origin == "clause"
        and shifts
        and dates
        and "は" in parse.chars[dates[-1].end : shifts[-1].start]
    ):
        dates = []  # 7月分の単価は前月の…
    years = [year for year in parse.years if shown(year.start) and is_timely(parse.chars, year)]
    if any(when.is_compared for when in dates):
        says.setdefault("measure", ("change",))
    periods = [when for when in dates if is_called_period(parse.chars, when)]
    return Label(
        origin,
        text,
        {name: values for name, values in says.items() if values},
        [when for when in dates if not when.is_compared and when not in periods],
        periods,
        years[-1] if years and not _is_list_of_years(years, origin) else None,
    )


def _is_list_of_years(years: Sequence[Year], origin: Origin) -> bool:
    return origin == "heading" and len({year.number for year in years}) > 1


def has_other_topic(lead: str) -> bool:
    """Whether the words are about something that is neither a price nor those who pay it."""
    return "は" in lead.replace("はじめ", "") and not _OWN_TOPIC.search(lead)


def changes_topic(lead: str) -> bool:
    statements = _ENDS_STATEMENT.split(lead)
    return len(statements) > 1 and has_other_topic(statements[-1])


def sentences(chars: str) -> Iterator[Span]:
    stops = [match.end() for match in _STOP.finditer(chars) if match[0] == "。"]
    return pairwise(dict.fromkeys([0, *stops, len(chars)]))


def topics(parse: Parse, span: Span, markers: str) -> tuple[str, ...]:
    """The subjects that one of the particles in `markers` follows, the last first."""
    marker = re.compile(rf"(?:\([^()]*\))?(?:{markers})")
    named = (
        c for c in reversed(parse.cues) if c.field == "subject" and span[0] <= c.start < span[1]
    )
    return tuple(cue.values[0] for cue in named if marker.match(parse.chars, cue.end))


def _is_term_of_topic(chars: str, cues: Sequence[Cue], span: Span) -> bool:
    """値引き前単価は、燃料費調整単価▲6.09円と…: the stage is the topic's, not the figure's."""
    topic = chars.rfind("は、", *span)
    is_named_anew = bool(cues) and cues[-1].field == "subject" and cues[-1].end == span[1]
    return is_named_anew and all(c.start < topic for c in cues if c.field == "stage")


def _qualifiers(chars: str, cues: Sequence[Cue], nearest_only: bool) -> Says:
    """In a clause only the last list counts: 高圧は…、低圧は speaks of low voltage."""
    says: Says = {}
    ends: dict[str, int] = {}
    for cue in cues:
        is_negated = cue.field in ("area", "voltage") and _NEGATED.match(chars, cue.end)
        # 平均燃料価格および離島平均燃料価格 heads both.
        is_one_of_two = cue.field == "component" and chars.endswith(_AND, 1, cue.start)
        if is_negated or is_one_of_two or cue.field in ("subject", "inclusion"):
            continue
        values = (chars[cue.start : cue.end],) if cue.field == "meter_reading" else cue.values
        earlier = says.get(cue.field, ())
        if earlier and nearest_only and not _LIST_LINK.fullmatch(chars, ends[cue.field], cue.start):
            earlier = ()
        is_pair = cue.field in ("lag", "clock")
        says[cue.field] = values if is_pair else tuple(dict.fromkeys(earlier + values))
        ends[cue.field] = cue.end
    return says


def _sizes(text: str) -> Says:
    """A block's 15 kWh or a tier's 120/300, and a contract's 30A."""
    says: Says = {}
    if "kWh" in text and (kwh := _KWH.search(text)):
        tier = f"{kwh['lower'] or 0}/{kwh['upper'] or kwh['first_tier'] or ''}"
        says["kwh"] = (kwh["block"] or tier,) if kwh["block"] != "1" else ()
    if contract := _CONTRACT.search(text):
        says["contract"] = (contract[0],)
    return says


def _subjects(chars: str, cues: Sequence[Cue], origin: Origin, span: Span) -> Says:
    """What the label is about, likeliest first: Japanese puts the head noun last."""
    named, says = _not_merely_included(chars, cues)
    if not named:
        # A header that only says who pays, as 応援割(当社負担), names a discount.
        is_paid = origin in ("row", "column") and any(cue.values == ("discount",) for cue in cues)
        is_staged = says or any(cue.field == "stage" for cue in cues)
        return {"subject": ("reduction",)} if is_paid and not is_staged else says
    summands = [c for c in named if chars.startswith("+", c.end) or chars.endswith("+", 0, c.start)]
    if len(summands) > 1:
        says["summands"] = tuple(cue.values[0] for cue in summands)
        # The last term may be given its figure in brackets.
        named = [c for c in named if c not in summands or chars[c.end : span[1]] == "("]
    if origin in _IN_SENTENCES:
        named = _still_in_force(chars, named, span[1], reaches_figure=origin == "clause")
    elif any(cue.field == "menu" for cue in cues) and not re.search(
        "単価|額|国の|政府|支援", chars
    ):
        # A plan may be called 電化割引 or 深夜料金 without naming a figure.
        named = _other_than(named, "reduction", "other", "unknown", "tariff")
    if origin not in _IN_SENTENCES or _other_than(named[-1:], "unknown"):
        named = _other_than(named, "unknown") or named
    named.sort(key=lambda cue: (is_in_closed_aside(chars, span[0], cue, cues), -cue.start))
    says["subject"] = tuple(dict.fromkeys(cue.values[0] for cue in named))
    if says["subject"] == ("island",):
        says["component"] = ("island",)
    return says


def _other_than(named: Sequence[Cue], *subjects: str) -> list[Cue]:
    return [cue for cue in named if cue.values[0] not in subjects]


def _not_merely_included(chars: str, cues: Sequence[Cue]) -> tuple[list[Cue], Says]:
    """値引きを含む and 値引き後 do not name a subsidy: they say that a price is after it."""
    named: list[Cue] = []
    says: Says = {}
    for cue in cues:
        if cue.field == "subject":
            named.append(cue)
        elif cue.field == "stage" and cue.values != ("applied",):
            named = _other_than(named, "reduction")
        elif cue.field == "inclusion" and named and _acts_on(chars, named[-1], cue):
            included = named.pop()
            if included.values == ("reduction",):
                named, says["stage"] = _other_than(named, "reduction"), cue.values
    return named, says


def _acts_on(chars: str, noun: Cue, verb: Cue) -> bool:
    """国の支援(反映済み) and 以下の値引きを含みます still name the subsidy."""
    link = chars[noun.end : verb.start]
    is_announced = chars.endswith(("以下の", "次の", "下記の"), 0, noun.start)
    return len(link) <= 4 and link.count("(") <= link.count(")") and not is_announced


def _still_in_force(chars: str, named: Sequence[Cue], end: int, reaches_figure: bool) -> list[Cue]:
    """A noun before a comma is done with, unless a particle carries it on to the figure."""
    named = [cue for cue in named if not _SUBORDINATE.match(chars, cue.end)]
    if not reaches_figure:
        return named
    named = [cue for cue in named if not _NEW_TOPIC.search(chars, cue.end, end)]
    has_topic = any(chars.startswith("は", cue.end) for cue in named)
    return [
        cue
        for cue in named
        if "、" not in _CLOSED_ASIDE.sub("", chars[cue.end : end])
        or _TOPIC.match(chars, cue.end)
        or (not has_topic and _SUBJECT_OR_OBJECT.match(chars, cue.end))
    ]
