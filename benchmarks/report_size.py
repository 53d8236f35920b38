"""Size, memory and opening time of report.html and audit.xlsx. Needs Linux and Chromium.

    python -m benchmarks.report_size [--sizes 700 7000] [NOTICE...]

The notices, by default the samples, are read once and repeated to make up each size.
"""

import argparse
import resource
import shutil
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from playwright.sync_api import sync_playwright

import extractor
from extractor.report.entry import Entry
from extractor.report.html import write_report
from extractor.report.workbook import write_workbook
from tests.generator.samples import SAMPLES


def cpu_seconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def seconds_to_open(path: Path) -> float:
    """Until the page has loaded and been drawn."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        start = time.perf_counter()
        page.goto(path.as_uri(), timeout=0)
        page.evaluate("new Promise(requestAnimationFrame)")
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("notices", nargs="*", type=Path, default=[each.path for each in SAMPLES])
    parser.add_argument("--sizes", nargs=2, type=int, default=[700, 7000])
    arguments = parser.parse_args()
    entries = [
        Entry(extractor.check(extractor.extract(path)), path.read_bytes)
        for path in arguments.notices
    ]
    print(f"{'notices':>8}{'file':>13}{'CPU s':>8}{'MB':>7}{'peak MB':>9}{'opens in s':>12}")
    with tempfile.TemporaryDirectory() as scratch:
        for size in arguments.sizes:
            for name, write in (("report.html", write_report), ("audit.xlsx", write_workbook)):
                path = Path(scratch, name)
                seconds = cpu_seconds(partial(write, islice(cycle(entries), size), path, "ja"))
                peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
                opens = f"{seconds_to_open(path):.1f}" if path.suffix == ".html" else ""
                megabytes = path.stat().st_size / 1e6
                print(f"{size:8}{name:>13}{seconds:8.1f}{megabytes:7.1f}{peak:9.0f}{opens:>12}")


if __name__ == "__main__":
    main()
