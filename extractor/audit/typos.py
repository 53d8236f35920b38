"""Slips of the pen: how one figure's digits may have become another's."""

from decimal import Decimal

from extractor.audit.expression import round_to


def typo(wrong: Decimal, right: Decimal, places: int) -> str | None:
    """The code of the slip that turns the right figure into the wrong one, if one does."""
    if wrong == -right:
        return "sign"
    if any(wrong == right.scaleb(power) for power in (-3, -2, -1, 1, 2, 3)):
        return "decimal_point"
    texts = [f"{round_to(value, max(places, 0)):f}" for value in (wrong, right)]
    if len(texts[0]) != len(texts[1]):
        return None
    changed = [pair for pair in zip(*texts, strict=True) if pair[0] != pair[1]]
    if len(changed) == 2 and changed[0] == changed[1][::-1]:
        return "swapped_digits"
    return "one_digit" if len(changed) == 1 else None


def is_glaring(wrong: Decimal, right: Decimal, places: int) -> bool:
    """A slip that a value worked back from some other error would hardly ever look like.

    Any small error looks like one in the last digits of an input, so the first digit must move.
    """
    slip = typo(wrong, right, places)
    first_digits = {value.as_tuple().digits[0] for value in (wrong, right)}
    return slip == "decimal_point" or (slip == "swapped_digits" and len(first_digits) == 2)
