"""Completes the months in a row of headers, such as 2024年11月, 12月, 1月."""

import re
from collections.abc import Sequence
from dataclasses import replace

from extractor.interpret.layout.grid import GridCell
from extractor.japanese.dates import Point
from extractor.months import month_of

_A_YEAR_AGO = re.compile("[前昨去]年|年前")


def drop_first_days(cells: Sequence[GridCell]) -> None:
    """A spreadsheet holds a month as its first day, and may show it so: 2025/8/1, 2025/9/1."""
    dated = [cell for cell in cells if cell.label.whens]
    points = [point for cell in dated for when in cell.label.whens for point in when.points]
    are_bare = all(cell.label.whens[0].end == len(cell.label.text) for cell in dated)
    if len(points) == len(dated) > 1 and are_bare and all(point.day == 1 for point in points):
        for cell, point in zip(dated, points, strict=True):
            month = replace(cell.label.whens[0], points=(replace(point, day=None),))
            cell.label = replace(cell.label, whens=[month])


def fill_years(cells: Sequence[GridCell], anchor: str | None) -> None:
    """Each month without a year is taken to lie next to its neighbour."""
    dated = [cell for cell in cells if cell.label.whens and not cell.label.whens[0].is_range]
    dated = [cell for cell in dated if not _A_YEAR_AGO.search(cell.label.text)]
    points = [cell.label.whens[0].points[0] for cell in dated]
    if len(dated) < 2 or any(cell.label.year for cell in cells):
        return
    known = next((index for index, point in enumerate(points) if point.year), None)
    if known is None and anchor and len(dated) > 6:
        same = [index for index, point in enumerate(points) if point.month == int(anchor[5:])]
        if same:
            is_rising = (points[1].month - points[0].month) % 12 <= 6
            known = same[-1] if is_rising else same[0]
            points[known] = Point(int(anchor[:4]), int(anchor[5:]))
    if known is None:
        return
    steps = [(index, index - 1) for index in range(known + 1, len(points))]
    for index, neighbour in steps + [(index, index + 1) for index in reversed(range(known))]:
        month = points[index].near(month_of(points[neighbour].year or 0, points[neighbour].month))
        points[index] = replace(points[index], year=int(month[:4]))
    for cell, point in zip(dated, points, strict=True):
        first, *others = cell.label.whens
        dated_first = replace(first, points=(point, *first.points[1:]))
        cell.label = replace(cell.label, whens=[dated_first, *others])
