"""Joins again the numbers that a narrow column has wrapped."""

import re

from extractor.document import Text

_BREAKS_IN_A_NUMBER = re.compile(
    r"""(?<=\d[.．,，])\n(?=\d{1,4}(?![\d.．,，年月]))  # ▲9.|65
      | (?<=\d)\n(?=[.．]\d)  # ▲10|.37
      | (?<=\d[.．]\d)\n(?=\d(?:円|[)）]|$))  # ▲9.6|5
      | (?<=(?<!\d)[0-2][.．]\d)\n(?=\d{2,3}$)  # 0.1|874
      | (?<=(?<![\d.,])20[012])\n(?=\d\s?年)  # 202|4年
      | (?<=^1)\n(?=[012]\n?月)  # 1|2月
      | (?<=(?<![\d.,])20)\n(?=[012]\d\s?年)""",
    re.VERBOSE | re.MULTILINE,
)
# A character or two on each line, from the sign down.
_DOWNWARDS = re.compile(r"[▲△+＋−－-]?\n?(?:\d\n?){1,3}[.．]\n?(?:\d\n?){2}円?")


def unwrapped(text: Text) -> Text:
    chars = text.chars
    if "\n" not in chars:
        return text
    pattern = re.compile("\n") if _DOWNWARDS.fullmatch(chars) else _BREAKS_IN_A_NUMBER
    breaks = [match.start() for match in pattern.finditer(chars)]
    starts, ends = [0, *(at + 1 for at in breaks)], [*breaks, len(chars)]
    return Text.join([text[start:end] for start, end in zip(starts, ends, strict=True)])
