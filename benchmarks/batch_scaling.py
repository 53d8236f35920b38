"""How `nencho batch` scales with cores and notices. Needs Linux and two idle cores.

    python -m benchmarks.batch_scaling [--sizes 700 7000] [--forms .pdf .html .txt]

The notices come from the tests' generator: each retailer sends five months running, so every
check across notices has work to do, and one notice in twenty has a mistake.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

from tests.generator.conditions import with_month_before
from tests.generator.layouts import LAYOUTS
from tests.generator.page import Line
from tests.generator.render import save
from tests.generator.samples import generate

MONTHS = ("2025-01", "2025-02", "2025-03", "2025-04", "2025-05")
MISTAKE_EVERY = 20
SYLLABLES = "アカサタナハマヤラワ"


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def write_notices(folder: Path, count: int, forms: list[str]) -> None:
    folder.mkdir()
    kinds = [(layout, form) for form in forms for layout in LAYOUTS]
    series = ((n, *kind, month) for n, kind in enumerate(cycle(kinds)) for month in MONTHS)
    for index, (retailer, layout, form, month) in enumerate(islice(series, count)):
        page = generate(layout, *with_month_before(month))
        if index % MISTAKE_EVERY == MISTAKE_EVERY - 1:
            wrong = next(figure for figure in page.figures if figure.kind == "unit_price")
            page = generate(layout, *with_month_before(month), {wrong.name: wrong.value + 1})
        name = "".join(SYLLABLES[int(digit)] for digit in f"{retailer:04}") + "電力株式会社"
        page.blocks = [
            replace(block, text=block.text.replace(page.publisher, name))
            if isinstance(block, Line)
            else block
            for block in page.blocks
        ]
        save(page, folder / f"{retailer:04}-{month}{form}")


def batch(inbox: Path, out: Path, cores: int) -> Run:
    """The whole run is held to `cores`, so that its parent process gets no core for free."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    command = [Path(sys.executable).with_name("nencho"), "batch", inbox, "--out", out]
    start = time.perf_counter()
    process = subprocess.Popen(
        [*command, "--fail-on", "unreadable"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: os.sched_setaffinity(0, allowed),
    )
    _, status, usage = os.wait4(process.pid, 0)
    if code := os.waitstatus_to_exitcode(status):
        sys.exit(f"nencho batch ended with {code}")
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def measure(scratch: Path, small: int, large: int, forms: list[str]) -> dict[str, Run]:
    write_notices(scratch / "small", small, forms)
    write_notices(scratch / "large", large, forms)
    return {
        f"{small} notices, one core": batch(scratch / "small", scratch / "one", 1),
        f"{small} notices, two cores": batch(scratch / "small", scratch / "two", 2),
        f"{small} notices, nothing new": batch(scratch / "small", scratch / "two", 2),
        f"{large} notices, two cores": batch(scratch / "large", scratch / "many", 2),
        f"{large} notices, nothing new": batch(scratch / "large", scratch / "many", 2),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--sizes", nargs=2, type=int, default=[700, 7000])
    parser.add_argument("--forms", nargs="+", default=[".pdf", ".html", ".txt"])
    arguments = parser.parse_args()
    small, large = arguments.sizes
    with tempfile.TemporaryDirectory() as scratch:
        runs = measure(Path(scratch), small, large, arguments.forms)

    print(f"{'':28}{'seconds':>9}{'CPU':>9}{'peak MB':>9}")
    for name, run in runs.items():
        print(f"{name:28}{run.seconds:9.2f}{run.cpu_seconds:9.2f}{run.megabytes:9.0f}")
    one, two, again, many, many_again = (run.seconds for run in runs.values())
    print(f"\nTwo cores against one:     {one / two:6.2f}  (target: 1.7 or more)")
    print(f"Time a notice, large/small:{many / large / (two / small):6.2f}  (target: 1 or less)")
    print(f"Nothing new against first: {max(again / two, many_again / many):6.3f}  (under 0.1)")
    print(f"Largest process, MB:       {max(r.megabytes for r in runs.values()):6.0f}  (under 500)")


if __name__ == "__main__":
    main()
