"""Plant one slip at a time in the samples, and count those caught and those rightly blamed.

Run from the project root: python -m benchmarks.planted_slips [--verbose]
"""

import sys
import tempfile
from decimal import Decimal
from pathlib import Path

import extractor
from extractor.audit.wording import say
from tests.generator.planting import nudged, plant_slips
from tests.generator.render import save


def sign_flipped(figure):
    """Only where a sign is printed, and so can be lost."""
    return -figure.value if figure.value < 0 else figure.value


def first_digits_swapped(figure):
    sign, digits, exponent = figure.value.as_tuple()
    return Decimal((sign, (*digits[1::-1], *digits[2:]), exponent))


SLIPS = {
    "Smallest change that matters": nudged,
    "Minus sign lost": sign_flipped,
    "First two digits swapped": first_digits_swapped,
}


def is_among_suspects(slip, record):
    """Whether a mismatch says that one of its inputs may be wrong instead, and that one is."""
    wrong = {
        f.id for f in record.facts if (f.kind, f.value) == (slip.figure.kind, slip.wrong_value)
    }
    return not slip.is_blamed(record) and any(
        say("or_another").en in check.message.en and wrong & set(check.inputs)
        for check in record.checks
        if check.verdict == "mismatch"
    )


def main():
    print("| Slip | Planted | Caught | Blamed on the right figure | Only among the suspects |")
    print("| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name, falsify in SLIPS.items():
            outcomes = []
            for slip in plant_slips(falsify=falsify):
                path = save(slip.page, Path(folder, "notice.txt"))
                record = extractor.check(extractor.extract(path))
                is_blamed, is_suspect = slip.is_blamed(record), is_among_suspects(slip, record)
                outcomes.append((slip.is_caught(record), is_blamed, is_suspect))
                if "--verbose" in sys.argv and not (is_blamed or is_suspect):
                    print(f"{record.status}, {len(record.unread)} unread: {slip}", file=sys.stderr)
            counts = [sum(column) for column in zip(*outcomes, strict=True)]
            shares = " | ".join(f"{count} ({count / len(outcomes):.0%})" for count in counts)
            print(f"| {name} | {len(outcomes)} | {shares} |")


if __name__ == "__main__":
    main()
