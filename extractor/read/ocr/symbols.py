"""The network passes over bullets and ※ in silence. They are found again by their looks."""

from collections.abc import Iterator, Sequence

import numpy as np

from extractor.read.ocr.engine import Letter, Pixels


def runs(flags: Pixels) -> list[tuple[int, int]]:
    """The start and stop of each stretch that is not zero."""
    changes = np.flatnonzero(np.diff((flags > 0).astype(np.int8), prepend=0, append=0)).tolist()
    return list(zip(changes[::2], changes[1::2], strict=True))


def skipped_symbols(letters: Sequence[Letter], mask: Pixels) -> Iterator[Letter]:
    line_height = np.count_nonzero(mask.any(axis=1))
    for start, stop in runs(mask.sum(axis=0)):
        width = stop - start
        is_claimed = any(start - 2 < x < stop + 2 for char, x, _ in letters if not char.isspace())
        if width > 0.35 * line_height and not is_claimed:
            rows = np.flatnonzero(mask[:, start:stop].any(axis=1))
            if char := _symbol(mask[rows[0] : rows[-1] + 1, start:stop]):
                yield Letter(char, (start + stop) / 2, 1)


def _symbol(blot: Pixels) -> str | None:
    height, width = blot.shape
    if not 0.85 < width / height < 1.18:
        return None
    steps = np.linspace(0.25, 0.75, 9)
    ys, xs = (steps * (height - 1)).round().astype(int), (steps * (width - 1)).round().astype(int)
    if blot[ys, xs].mean() < 0.75 or blot[ys, xs[::-1]].mean() < 0.75:
        return None
    return "■" if blot[np.ix_(ys, xs)].mean() > 0.9 else "※"
