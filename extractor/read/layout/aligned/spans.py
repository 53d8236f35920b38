"""Which rows or columns a centred label stands for."""

from collections.abc import Sequence
from typing import NamedTuple


class Label(NamedTuple):
    centre: float
    slots: range  # Those that its text touches.


def tile(
    labels: Sequence[Label], extents: Sequence[tuple[float, float]], run: range, tolerance: float
) -> list[range] | None:
    """A span for each label, centred on it, such that together they fill the run exactly."""
    spans: list[range] = []
    start = run.start
    for label, following in zip(labels, [*labels[1:], None], strict=True):
        limit = following.slots.start if following else run.stop
        stops = range(label.slots.stop, limit + 1) if following else [limit]
        errors = [
            (abs((extents[start][0] + extents[stop - 1][1]) / 2 - label.centre), stop)
            for stop in stops
        ]
        error, stop = min(errors, default=(tolerance, 0))
        is_snug = range(start, stop) == label.slots
        # After two groups that fit, the last may have been cut short by the end of the page.
        is_cut = following is None and sum(len(span) > 1 for span in spans) > 1
        if error >= tolerance and not (is_snug or is_cut):
            return None
        spans.append(range(start, stop))
        start = stop
    return spans


def lead_equal_groups(labels: Sequence[Label], run: range) -> bool:
    """Whether the labels may as well stand at the start of their groups, as in a spreadsheet."""
    starts = [label.slots.start for label in labels]
    size = len(run) // len(labels)
    return all(len(label.slots) == 1 for label in labels) and starts == list(run[::size])
