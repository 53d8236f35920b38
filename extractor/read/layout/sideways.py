"""Labels that are set sideways to fit a narrow cell."""

from collections.abc import Sequence
from dataclasses import replace

from extractor.read.layout.geometry import Matrix
from extractor.read.layout.lines import Line, build_lines
from extractor.read.layout.rules import find_meshes, join_rules
from extractor.read.layout.sheet import MIDDLE, Glyph, Rect, Sheet


def with_sideways_labels(sheets: Sequence[Sheet]) -> Sequence[Sheet]:
    """Moves them to the first sheet, level, into the middle of the room that they took."""
    if len(sheets) < 2:
        return sheets
    main, others = sheets[0], []
    meshes = find_meshes(join_rules(main.horizontals), join_rules(main.verticals))
    tables = [mesh.rect for mesh in meshes if len(mesh.verticals) > 2]
    levelled = list(main.glyphs)
    for sheet in sheets[1:]:
        turn = main.angle - sheet.angle
        kept: list[Glyph] = []
        for label in (part for line in build_lines(sheet.glyphs) for part in line.split()):
            room = Matrix.turning(turn).rect(*label.rect)
            # A table that is sideways as a whole has no level text in it.
            host = next((table for table in tables if table.meets(room)), None)
            if round(turn) % 180 == 90 and host and _holds_text(host, main):
                levelled += _squeezed(label, room)
            else:
                kept += label.glyphs
        others.append(replace(sheet, glyphs=kept))
    return [replace(main, glyphs=levelled), *others]


def _holds_text(table: Rect, sheet: Sheet) -> bool:
    return any(table.holds(glyph.centre, glyph.middle) for glyph in sheet.glyphs)


def _squeezed(label: Line, room: Rect) -> list[Glyph]:
    baseline = (room.top + room.bottom) / 2 + MIDDLE * label.size
    return label.squeezed(room.left, room.right, baseline)
