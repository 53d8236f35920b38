"""Blots of ink to phrases. The detector only suggests lines, so it cannot lose a sign."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from extractor.read.layout.geometry import grown
from extractor.read.layout.sheet import Rect, enclose
from extractor.read.ocr.engine import Pixels
from extractor.read.ocr.ink import EM, Ink

_SPECK = 4  # Pixels.


class Blot(NamedTuple):
    rect: Rect
    label: int

    @property
    def middle(self) -> float:
        return (self.rect.top + self.rect.bottom) / 2


class Phrase(NamedTuple):
    """`image` is dark on white and shows only the phrase's own ink, which `mask` marks."""

    rect: Rect
    image: Pixels
    mask: Pixels


def find_phrases(ink: Ink, lines: Sequence[Rect]) -> Iterator[Phrase]:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink.text)
    blots = [
        Blot(Rect(x, y, x + width, y + height), label)
        for label, (x, y, width, height, pixels) in enumerate(stats.tolist())
        if label and pixels >= _SPECK and max(width, height) < 8 * EM
    ]
    groups, strays = _share_out(blots, [line for line in lines if line.height < 1.5 * line.width])
    for group in _merge_neighbours(groups + _cluster(strays, ink.text.shape)):
        for part in _cut(group, ink.verticals):
            rect = enclose(blot.rect for blot in part)
            if max(rect.width, rect.height) > 0.2 * EM:
                yield _phrase(ink, labels, part, rect)


def _share_out(blots: list[Blot], lines: Sequence[Rect]) -> tuple[list[list[Blot]], list[Blot]]:
    if not lines:
        return [], blots
    groups: list[list[Blot]] = [[] for _ in lines]
    strays: list[Blot] = []
    lefts, tops, rights, bottoms = np.array(lines).T
    for blot in blots:
        off_line = np.abs((tops + bottoms) / 2 - blot.middle) / (bottoms - tops)
        off_line[(rights < blot.rect.left) | (blot.rect.right < lefts)] = 1
        nearest = int(off_line.argmin())
        (groups[nearest] if off_line[nearest] < 0.5 else strays).append(blot)
    return [group for group in groups if group], strays


def _cluster(blots: Sequence[Blot], shape: tuple[int, ...]) -> list[list[Blot]]:
    canvas = np.zeros(shape, np.uint8)
    for (left, top, right, bottom), _ in blots:
        canvas[int(top) : int(bottom), int(left) : int(right)] = 1
    _, labels = cv2.connectedComponents(cv2.dilate(canvas, np.ones((EM // 5, EM // 2), np.uint8)))
    clusters: dict[int, list[Blot]] = {}
    for blot in blots:
        clusters.setdefault(labels[int(blot.rect.top), int(blot.rect.left)], []).append(blot)
    return list(clusters.values())


def _merge_neighbours(groups: list[list[Blot]]) -> list[list[Blot]]:
    merged: list[tuple[Rect, list[Blot]]] = []
    for rect, group in sorted((enclose(blot.rect for blot in group), group) for group in groups):
        for index, (other, members) in enumerate(merged):
            shared = min(rect.bottom, other.bottom) - max(rect.top, other.top)
            if rect.left - other.right < EM and shared > 0.7 * min(rect.height, other.height):
                merged[index] = enclose([rect, other]), members + group
                break
        else:
            merged.append((rect, group))
    return [members for _, members in merged]


def _cut(group: list[Blot], verticals: Sequence[Rect]) -> list[list[Blot]]:
    """At vertical rules and wide gaps."""
    rect = enclose(blot.rect for blot in group)
    middle = (rect.top + rect.bottom) / 2
    walls = [rule.left for rule in verticals if rule.top < middle < rule.bottom]
    parts: list[list[Blot]] = []
    right = float("-inf")
    for blot in sorted(group):
        left = blot.rect.left
        if left - right > 1.6 * max(rect.height, EM) or any(right <= x <= left for x in walls):
            parts.append([])
        parts[-1].append(blot)
        right = max(right, blot.rect.right)
    return parts


def _phrase(ink: Ink, labels: Pixels, blots: Sequence[Blot], rect: Rect) -> Phrase:
    left, top, right, bottom = map(int, rect)
    mask = np.isin(labels[top:bottom, left:right], [blot.label for blot in blots]).astype(np.uint8)
    own = ink.strength[top:bottom, left:right] * cv2.dilate(mask, np.ones((5, 5), np.uint8))
    image = 255 - np.clip(own * (255 / np.percentile(own[mask > 0], 90)), 0, 255).astype(np.uint8)
    # The network expects a margin, and a dash must not be blown up to the height of a line.
    margin = round(max(0.2 * rect.height, (1.2 * EM - rect.height) / 2))
    return Phrase(
        grown(rect, margin), np.pad(image, margin, constant_values=255), np.pad(mask, margin)
    )
