"""The types of the options that name an area and a billing month."""

import re
from typing import get_args

import click

from extractor.record.facts import Area


def month(text: str) -> str:
    if not re.fullmatch(r"[12][0-9]{3}-(0[1-9]|1[0-2])", text):
        raise ValueError(f"{text!r} is not a month such as 2025-05.")
    return text


AREA = click.Choice(get_args(Area), case_sensitive=False)
MONTH = click.types.FuncParamType(month)
