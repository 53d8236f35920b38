"""What a notice leaves unsaid beside a figure, because it holds for all of them."""

import re
from collections.abc import Hashable, Sequence

from extractor.interpret.meaning.calendar import Timing
from extractor.interpret.meaning.readings import Reading
from extractor.interpret.phrases import Cue, Phrase
from extractor.interpret.profiles import Profile

_NATIONAL = ("crude_price", "lng_price", "coal_price", "renewable_surcharge")
_AVERAGED = ("crude_price", "lng_price", "coal_price", "average_fuel_price")
# 中国 may be the country, and 東京 part of an address.
_AS_SUPPLY_AREA = re.compile(r"(?:エリア|電力|管内|地[区域方]|供給区域)(?!以外|を除)|\)|$")
_SPEAKS_OF_OTHERS = re.compile("こちら|ご覧|別途|異な|それぞれ|対象外|お問い?合|お客さまには|一部")


def fill_area_and_voltage(
    readings: Sequence[Reading], profile: Profile | None, phrases: Sequence[Phrase]
) -> None:
    area = (profile and profile.area) or _sole_area(phrases)
    defaults = {"area": area, "voltage": profile and profile.voltage}
    known = {name: value for name, value in defaults.items() if value}
    local = [reading for reading in readings if reading.kind not in _NATIONAL]
    for name, value in known.items():
        for reading in local if profile else _unopposed(local, name):
            reading.qualifiers.setdefault(name, value)
    if not profile and _is_all_low(phrases):
        prices = [reading for reading in readings if reading.kind.startswith("unit_price")]
        for reading in _unopposed(prices, "voltage"):
            reading.qualifiers.setdefault("voltage", "low")


def _unopposed(readings: Sequence[Reading], name: str) -> list[Reading]:
    """Not those beside a different price that names it, such as under その他のエリア."""

    def claim(reading: Reading) -> Hashable:
        return reading.kind, frozenset(q for q in reading.qualifiers.items() if q[0] != name)

    named = {claim(r): r.value for r in readings if name in r.qualifiers and r.kind == "unit_price"}
    return [r for r in readings if named.get(claim(r), r.value) == r.value or _is_titled(r)]


def _is_titled(reading: Reading) -> bool:
    """A figure that names itself may be a misprinted repeat, which the audit must see."""
    return any(x.subjects and x.origin == "clause" for x in reading.mention.labels)


def clear_stray_qualifiers(readings: Sequence[Reading]) -> None:
    """A heading may reach a figure that is the same for all."""
    # The island formula uses crude oil alone.
    national = {r.mention.block for r in readings if r.kind in ("lng_price", "coal_price")}
    for reading in readings:
        mention, qualifiers = reading.mention, reading.qualifiers
        is_national = reading.kind in _NATIONAL and mention.block in national
        if is_national and not mention.said("component", own=True):
            qualifiers.pop("component", None)
        is_ineligible = reading.kind == "subsidy" and qualifiers.get("voltage") == "extra_high"
        if is_ineligible and not mention.said("voltage", own=True):
            del qualifiers["voltage"]


def date_sole_period(readings: Sequence[Reading], own: Timing) -> None:
    """Where a notice averages fuel prices over one period only, that period is its month's."""
    periods = {
        r: r.qualifiers.get("period", "/").split("/") for r in readings if r.kind in _AVERAGED
    }
    averages = {
        reading: (first, last) for reading, (first, last) in periods.items() if first != last
    }
    if len(set(averages.values())) == 1:
        for reading in (r for r in averages if "month" not in r.qualifiers):
            reading.qualifiers |= own


def _sole_area(phrases: Sequence[Phrase]) -> str | None:
    named = [
        (phrase, cue) for phrase in phrases for cue in phrase.parse.cues if cue.field == "area"
    ]
    areas = {cue.values[0] for _, cue in named}
    is_supplied = any(_is_own_area(phrase.chars, cue) for phrase, cue in named)
    return areas.pop() if len(areas) == 1 and is_supplied else None


def _is_all_low(phrases: Sequence[Phrase]) -> bool:
    """High voltage is no such default: a notice for households names it to send it elsewhere."""
    named = [(p.chars, cue) for p in phrases for cue in p.parse.cues if cue.field == "voltage"]
    is_low = all(cue.values == ("low",) for _, cue in named)
    return is_low and not all(_is_of_others(*entry) for entry in named)


def _is_own_area(chars: str, cue: Cue) -> bool:
    return bool(_AS_SUPPLY_AREA.match(chars, cue.end)) and not _is_of_others(chars, cue)


def _is_of_others(chars: str, cue: Cue) -> bool:
    sentence = chars[chars.rfind("。", 0, cue.start) + 1 :].partition("。")[0]
    return bool(_SPEAKS_OF_OTHERS.search(sentence))


def name_other_meter_readings(readings: Sequence[Reading]) -> None:
    """After a meter-reading group, 上記以外 is the other group and not a plan."""
    follows_group = False
    for reading in readings:
        qualifiers = reading.qualifiers
        if not qualifiers.get("menu", "").startswith("上記以外"):
            follows_group = "meter_reading" in qualifiers
        elif follows_group and not reading.mention.said("meter_reading", own=True):
            qualifiers["meter_reading"] = qualifiers.pop("menu")
