"""Arithmetic on months written as 2025-05, which sort as text."""


def month_of(year: int, month: int) -> str:
    return f"{year:04}-{month:02}"


def ordinal(month: str) -> int:
    return int(month[:4]) * 12 + int(month[5:7]) - 1


def shift(month: str, by: int) -> str:
    year, index = divmod(ordinal(month) + by, 12)
    return month_of(year, index + 1)


def months_between(first: str, last: str | None) -> list[str]:
    """Both ends included; with no `last`, just `first`."""
    return [shift(first, step) for step in range(ordinal(last or first) - ordinal(first) + 1)]
