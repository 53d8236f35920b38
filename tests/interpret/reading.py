"""Reads a few lines as a notice, and gives its facts in a form that is short to compare."""

from textwrap import dedent

from extractor.interpret.profiles import load_profiles
from extractor.pipeline import extract_bytes

TITLE = "2025年9月分 燃料費調整単価のお知らせ"
_SHOWN = (
    "month",
    "through",
    "month_basis",
    "area",
    "voltage",
    "block",
    "tax",
    "component",
    "period",
)


def table(*rows):
    return "\n".join("\t".join(row.split("|")) for row in rows)


def record_of(body, title=TITLE, folders=()):
    text = title + "\n\n" + dedent(body).strip("\n") + "\n"
    return extract_bytes("notice.txt", text.encode(), load_profiles(folders))


def brief(fact, also=()):
    qualifiers = (getattr(fact, name) for name in (*_SHOWN, *also))
    return " ".join(filter(None, [fact.kind, f"{fact.value:f}", *qualifiers]))


def facts_of(body, title=TITLE, also=()):
    return [brief(fact, also) for fact in record_of(body, title).facts]


def unread_of(body, title=TITLE):
    return [figure.printed for figure in record_of(body, title).unread]
