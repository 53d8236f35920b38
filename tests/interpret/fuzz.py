"""Damages notices at random and reports any crash of the interpreter or the audit. Not run in CI.

python -m tests.interpret.fuzz SECONDS NOTICE.txt...
"""

import random
import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path

import extractor
from extractor.interpret.profiles import load_profiles
from extractor.pipeline import extract_bytes

PIECES = [
    *"()（）※▲-+=×。、:~ \t\n①¹0円銭月年/|",
    "2025年",
    "合計",
    "15kWh",
    "0年0月",
    "9999",
    "差",
]


def damaged(text, others, chance):
    for _ in range(chance.randint(1, 30)):
        start = chance.randrange(len(text) + 1)
        donor = chance.choice(others)
        offset = chance.randrange(len(donor))
        piece = chance.choice(["", chance.choice(PIECES), donor[offset:][: chance.randint(1, 60)]])
        text = text[:start] + piece + text[start + chance.choice([0, 0, 1, 3, 20]) :]
    return text


def main(seconds, *paths):
    texts = [Path(path).read_text("utf-8") for path in paths]
    profiles, seen = load_profiles(), set()
    deadline, seed = time.monotonic() + float(seconds), 0
    while time.monotonic() < deadline:
        chance = random.Random(seed := seed + 1)
        text = damaged(chance.choice(texts), texts, chance)
        try:
            with suppress(extractor.UnreadableError):
                extractor.check(extract_bytes("fuzz.txt", text.encode(), profiles)).to_json()
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            if where[:2] not in seen:
                seen.add(where[:2])
                print(f"seed {seed}:", *traceback.format_exception(error)[-3:])
    print(f"{seed} inputs, {len(seen)} kinds of crash")


if __name__ == "__main__":
    main(*sys.argv[1:])
