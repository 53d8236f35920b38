"""A figure with the unit and sign that its labels lend it, and the kinds that it could be."""

import re
from decimal import Decimal

from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import CHARGES, Shape

_PER_OF_UNIT = {"JPY/kWh": "kwh", "JPY/kl": "kl", "JPY/t": "t", "JPY/contract": "contract"}
_TIMES = re.compile("を(?:掛け|かけ|乗じ)|倍")
_SPEAKS_OF_TIER = re.compile(r"\d\dkWh|最低")


class Amount:
    def __init__(self, mention: Mention) -> None:
        self.mention = mention
        self.figure = figure = mention.figure
        if figure.size is None:
            raise Refusal("its digits make no number")
        scale = () if figure.has_currency else mention.said("scale")[:1]
        if scale == ("other",) and mention.said("scale", own=True):
            raise Refusal("it is not in yen", harmless=True)
        self.size = figure.size.scaleb(-2) if scale == ("sen",) else figure.size
        self.places = -int(self.size.as_tuple().exponent)
        self.is_count_like = figure.is_bare_integer and scale != ("sen",) and not figure.sign
        self.is_in_sen = (
            scale == ("sen",) or "銭" in mention.phrase.chars[figure.start : figure.end]
        )
        self.is_negative = figure.sign == "-"
        self.is_per_kwh = figure.per == "kwh" or mention.said("per", own=True) == ("kwh",)
        self.is_block = _is_block(mention)

    def fits(self, shape: Shape) -> bool:
        low, high = shape.block_size if self.is_block and shape.block_size else shape.size
        could_be_count = (
            self.is_count_like
            and self.size
            and {*CHARGES, "average_market", "spot"}.intersection(shape.subjects)
        )
        return (
            low <= self.size <= high
            and self._fits_places(shape)
            and self._fits_unit(shape)
            and (shape.sign != "never" or not self.figure.sign or self.mention.is_operand)
            and not (shape.kind.startswith("base_") and self.is_negative and self._is_whole_cell)
            and not could_be_count
        )

    def signed(self, shape: Shape) -> Decimal:
        if shape.sign != "kept" or not self.size:
            return self.size
        # A gap is recorded with the sign that is printed, or none.
        words = () if shape.kind == "fuel_price_gap" else self.mention.said("sign", own=True)
        if not self.figure.sign and self.mention.said("sign") == ("unprinted",):
            raise Refusal("its sign is given by colour")
        return -self.size if self.is_negative or words in (("minus",), ("deducted",)) else self.size

    @property
    def is_round(self) -> bool:
        """Subsidies are set in steps of ten 銭."""
        return self.size == round(self.size, 1)

    @property
    def has_unknown_tier(self) -> bool:
        """Whether a header speaks of kWh in a way that might mean a minimum-charge block."""
        headers = self.mention.headers
        if self.figure.per or any("block" in h.says or "per" in h.says for h in headers):
            return False
        return any(_SPEAKS_OF_TIER.search(header.text) for header in headers)

    @property
    def _is_whole_cell(self) -> bool:
        return self.figure.start == 0 and self.figure.end == len(self.mention.phrase.chars)

    @property
    def _per_weight(self) -> str | None:
        """1tあたり, right before it."""
        return (
            "t"
            if self.mention.phrase.chars.endswith(("1tあたり", "1t当たり"), 0, self.figure.start)
            else None
        )

    def _fits_places(self, shape: Shape) -> bool:
        fewest, most = shape.places
        if not shape.unit:
            return fewest <= self.places <= most
        # Tax on whole 銭 gives 106.05銭, but 400.75銭 in a working is not yet rounded.
        if self.is_in_sen and self.mention.said("tax", own=True) == ("included",):
            most += 2
        # A spreadsheet may write 51200 as 51200.0.
        return fewest <= self.places <= most or (not most and self.size == int(self.size))

    def _fits_unit(self, shape: Shape) -> bool:
        per = self.figure.per or self._per_weight
        if not shape.unit:
            return not (self.figure.has_currency or per)
        chars = self.mention.phrase.chars
        is_factor = chars.endswith("×", 0, self.figure.start) or _TIMES.match(
            chars, self.figure.end
        )
        if is_factor and not self.figure.has_currency and shape.kind != "base_unit_price":
            return False
        return not per or per in (*shape.per, _PER_OF_UNIT.get(shape.unit)) or self.is_block


def _is_block(mention: Mention) -> bool:
    if mention.figure.per in ("kwh", "contract"):
        return mention.figure.per == "contract"
    if {"low"}.isdisjoint(mention.said("voltage", own=True) or ("low",)):
        return False  # Only low-voltage plans have a minimum charge.
    is_per_kwh = any(
        x.origin == "column" and "kwh" in x.says.get("per", ()) for x in mention.labels
    )
    if is_per_kwh and mention.said("subject", own=True)[:1] == ("procurement",):
        return False  # It is charged on every kWh, also beside a row for the first kWh.
    for label in mention.labels:
        says = label.says
        is_clear = says.get("block") == ("none",) or "per" not in says
        reaches = is_clear and len(says.get("block", ())) == 1 and "。" not in mention.phrase.chars
        if "block" in says and (label.is_own or reaches):
            return "none" not in says["block"]
        if "kwh" in says.get("per", ()) and label.is_own and not label.subjects:
            return False
    return False
