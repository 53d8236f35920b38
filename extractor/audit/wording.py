"""What checks say, in English and Japanese. The sentences live in wording.toml."""

import tomllib
from functools import cache, lru_cache
from pathlib import Path

from extractor.record.checks import Message


@lru_cache(maxsize=256)
def say(key: str, /, **values: str | int | None) -> Message:
    english, japanese = _sentences()[key]
    return Message(en=english.format(**values), ja=japanese.format(**values))


def say_missing(codes: list[str]) -> Message | None:
    """How to supply the missing inputs. One that is simply not printed needs only its code."""
    sentences = []
    for code in codes:
        name, _, when = code.partition(" ")
        if f"missing_{name}" in _sentences():
            sentences.append(say(f"missing_{name}", when=when))
    return joined(*sentences)


@lru_cache(maxsize=256)
def joined(*sentences: Message | None) -> Message | None:
    said = [sentence for sentence in sentences if sentence]
    if len(said) < 2:
        return said[0] if said else None
    return Message(en=" ".join(s.en for s in said), ja="".join(s.ja for s in said))


@cache
def _sentences() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("wording.toml").read_text("utf-8"))
