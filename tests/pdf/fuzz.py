"""Feeds the PDF reader mangled pages. Not run by CI: `python -m tests.pdf.fuzz SECONDS [SEED]`.

It must give a sound document or an `UnreadableError`. Any other input is saved in out/.
"""

import random
import re
import sys
import time
import traceback
from pathlib import Path

from extractor.errors import UnreadableError
from extractor.read import ocr
from extractor.read.pdf import read_pdf
from tests.pdf import test_prose, test_signs, test_tables, test_visibility
from tests.pdf.drawing import pdf, table, text
from tests.pdf.test_table_properties import assert_sound, scattered

NUMBERS = ["0", "1", "-1", ".0001", "-700", "99999", "2000000000", "3" * 38 + ".0"]
WORDS = [
    "-",
    "▲",
    "1",
    "7.41",
    "円",
    "区",
    "分",
    "低圧",
    "1.10 2.20",
    "5月分",
    "単位:円",
    "×",
    "・あ",
]
SEEDS = [
    *test_visibility.HIDDEN.values(),
    *test_visibility.SEEN.values(),
    *(table(test_tables.ROWS, rules=rules) for rules in ("hv", "h", "v", "")),
    test_tables.GROUPED,
    test_tables.STRIPES,
    test_prose.lines(test_prose.FULL, "です。"),
    test_signs.TRIANGLE + "f " + test_signs.FIGURE,
    text(92, 700, "ab", font="T") + test_signs.FIGURE,
    "0 1 -1 0 750 0 cm /Form Do ",
]


def mangled_page(chance):
    if chance.random() < 0.5:
        words = {
            (chance.randrange(12) / 2, chance.randrange(24) / 2): chance.choice(WORDS)
            for _ in range(chance.randrange(60))
        }
        rules = [[*(chance.randrange(8) for _ in "xyl"), chance.random() < 0.5] for _ in range(12)]
        return scattered(words, rules[: chance.randrange(13)])

    def changed(number):
        if chance.random() > 0.04:
            return number[0]
        return chance.choice([*NUMBERS, *(f"{float(number[0]) + chance.gauss(0, 9):.2f}",) * 8])

    return re.sub(r"(?<= )\d+(\.\d+)?(?= )", changed, "".join(chance.choices(SEEDS, k=3)))


def main(seconds, seed=0):
    ocr.is_installed = lambda: False  # Too slow to fuzz with.
    chance, end, tried, crashes = random.Random(seed), time.process_time() + seconds, 0, set()
    while time.process_time() < end:
        tried += 1
        data = bytearray(pdf(mangled_page(chance), mangled_page(chance), form=SEEDS[0]))
        for _ in range(chance.choice([0, 0, 0, 5])):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            assert_sound(read_pdf(bytes(data)))
        except UnreadableError:
            pass
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            if (place := f"{Path(frame.filename).name}:{frame.lineno}") not in crashes:
                crashes.add(place)
                Path("out").mkdir(exist_ok=True)
                Path(f"out/fuzz-{seed}-{tried}.pdf").write_bytes(data)
                print(f"out/fuzz-{seed}-{tried}.pdf: {place}: {error!r}")
    print(f"{tried} files, {len(crashes)} kinds of crash")
    return bool(crashes)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
