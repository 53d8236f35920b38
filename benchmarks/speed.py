"""CPU time of nencho beside pdfplumber and camelot on the same PDFs. Needs the extra [bench].

    python -m benchmarks.speed [PDF...]

Each tool is run once to load its code, then in turn with the others; the median counts.
"""

import argparse
import logging
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import camelot
import pdfplumber
import pypdfium2

import extractor

SAMPLES = Path(__file__).parents[1] / "samples"
NENCHO = Path(sys.executable).with_name("nencho")


def nencho(path: Path) -> None:
    extractor.check(extractor.extract(path))


def plumber(path: Path) -> None:
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_tables()


def lattice(path: Path) -> None:
    with warnings.catch_warnings(action="ignore"):
        camelot.read_pdf(str(path), pages="all", flavor="lattice")


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def medians(jobs: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = cpu_seconds()
            job()
            taken.append(cpu_seconds() - start)
    return [statistics.median(taken[1:]) for taken in times]


def compare(paths: Sequence[Path], rounds: int) -> None:
    print(f"{'CPU ms':48}{'nencho':>8}{'pdfplumber':>12}{'camelot':>9}{'share':>7}")
    totals = [0.0, 0.0, 0.0]
    for path in paths:
        times = medians([partial(nencho, path), partial(plumber, path)], rounds)
        times += medians([partial(lattice, path)], 1)
        totals = [total + taken for total, taken in zip(totals, times, strict=True)]
        show(f"{path.parent.name}/{path.name}", times)
    show("all", totals)


def show(name: str, times: Sequence[float]) -> None:
    ours, theirs, second = (1000 * taken for taken in times)
    print(f"{name:48}{ours:8.0f}{theirs:12.0f}{second:9.0f}{ours / theirs:7.2f}")


def start_up(notice: Path, rounds: int) -> None:
    commands = [[NENCHO, "check", notice], [sys.executable, "-c", "import pdfplumber"]]
    ours, theirs = medians(
        [partial(subprocess.run, c, capture_output=True) for c in commands], rounds
    )
    print(f"\nnencho check on a text notice: {ours:.2f} s, {ours / theirs:.1f} × import pdfplumber")


def growth(notice: Path, rounds: int) -> None:
    """The same pages over and over, so that each figure also has many repeats to agree with."""
    source = pypdfium2.PdfDocument(notice)
    with tempfile.TemporaryDirectory() as scratch:
        paths = []
        for pages in (10, 100):
            long = pypdfium2.PdfDocument.new()
            long.import_pages(source, [page % len(source) for page in range(pages)])
            paths.append(Path(scratch, f"{pages}.pdf"))
            long.save(paths[-1])
        short_time, long_time = medians([partial(nencho, path) for path in paths], rounds)
    print(f"10 pages: {short_time:.2f} s; 100 pages: {long_time / short_time:.1f} times as long")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("pdfs", nargs="*", type=Path, default=sorted(SAMPLES.glob("*.pdf")))
    parser.add_argument("--text", type=Path, default=min(SAMPLES.glob("*.txt")))
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)  # pdfminer warns of each font, which would only slow it.
    compare(arguments.pdfs, arguments.rounds)
    start_up(arguments.text, arguments.rounds)
    growth(max(arguments.pdfs, key=lambda path: path.stat().st_size), min(arguments.rounds, 3))


if __name__ == "__main__":
    main()
