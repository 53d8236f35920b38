"""RapidOCR's networks, loaded from the files in its wheel, so that nothing is downloaded."""

import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np
import rapidocr
from numpy.typing import NDArray

from extractor.errors import UnreadableError

Pixels = NDArray[Any]

_DETECTION_SIDE = 1600
_LINE_HEIGHT = 48
_RIVALS = 30
_VOTERS = 18
_THREADS = 2  # More only spin, and use up the file's processor time.
_SYMBOLS = "−–—·•¥²³¹₁₂ℓ〜"


class Letter(NamedTuple):
    char: str
    x: float
    confidence: float


def _model(task: str) -> str:
    files = sorted((Path(rapidocr.__file__).parent / "models").glob(f"*_{task}_*.onnx"))
    if not files:
        raise UnreadableError(
            "RapidOCR's models are missing: pip install --force-reinstall rapidocr"
        )
    return str(files[-1])


@cache
def _engine() -> Any:
    settings = {f"{task.title()}.model_path": _model(task) for task in ("det", "cls", "rec")}
    engine = rapidocr.RapidOCR(
        params={
            **settings,
            "Global.log_level": "critical",
            "Global.max_side_len": _DETECTION_SIDE,
            "Det.limit_side_len": 320,
            "EngineConfig.onnxruntime.intra_op_num_threads": _THREADS,
        }
    )
    # Its models load on first use.
    engine(np.full((_LINE_HEIGHT, _LINE_HEIGHT, 3), 255, np.uint8), use_det=False, use_cls=True)
    return engine


def detect(grey: Pixels) -> Pixels:
    """The four corners of each line of text."""
    found = _engine()(_coloured(grey), use_det=True, use_cls=False, use_rec=False)
    boxes = getattr(found, "boxes", None)
    return np.empty((0, 4, 2)) if boxes is None else np.asarray(boxes, float)


def are_upside_down(lines: Sequence[Pixels]) -> bool:
    """By a vote of the longest. Digits read so well upside down that confidence does not tell."""
    longest = sorted(lines, key=lambda line: -line.shape[1])[:_VOTERS]
    starts = [_coloured(line[:, : 4 * len(line)]) for line in longest]
    votes = _engine().text_cls(starts).cls_res if starts else []
    return bool(sum((score - 0.5) * (1 if turn == "180" else -1) for turn, score in votes) > 0)


def _coloured(grey: Pixels) -> Pixels:
    return cv2.cvtColor(grey, cv2.COLOR_GRAY2BGR)


@cache
def _alphabet() -> tuple[Sequence[str], Pixels]:
    """The network's characters, and how much to believe each in a Japanese notice.

    It also knows Chinese, and left alone writes 单 for 単.
    """
    chars = _engine().text_rec.postprocess_op.character
    return chars, np.array([0.0, *map(_plausibility, chars[1:])], np.float32)


def _plausibility(char: str) -> float:
    code = char.encode("cp932", "ignore")
    if char in "αγ":
        return 10  # Against a and Y.
    if char in _SYMBOLS:
        return 1
    if not code or char == "_":
        return 0
    is_rare_kanji = len(code) == 2 and code >= b"\x98\x9f"
    return 0.01 if is_rare_kanji else 1


def recognise(line: Pixels) -> list[Letter]:
    """The characters in an image of one line, dark on white, each with the x of its middle."""
    height, width = line.shape
    scaled = max(round(width * _LINE_HEIGHT / height), 16)
    image = _coloured(cv2.resize(line, (scaled, _LINE_HEIGHT), interpolation=cv2.INTER_CUBIC))
    batch = (image.transpose(2, 0, 1)[None] / 127.5 - 1).astype(np.float32)
    steps = _engine().text_rec.session(batch)[0]
    chars, plausibility = _alphabet()
    best = steps.argmax(axis=1)
    letters = []
    # Connectionist temporal classification: a character is a run of equal steps, and 0 is none.
    for run in np.split(np.arange(len(best)), np.flatnonzero(np.diff(best)) + 1):
        if best[run[0]]:
            odds = steps[run].max(axis=0)
            choice = int((odds * plausibility).argmax())
            x = (run.mean() + 0.5) * width / len(steps)
            letters.append(Letter(chars[choice], float(x), _confidence(odds, choice)))
    return letters


def _confidence(odds: Pixels, choice: int) -> float:
    """Against the closest rivals. Other forms of the same character, like １ for 1, are none."""
    chars, _ = _alphabet()
    best = np.argpartition(odds[1:], -_RIVALS)[-_RIVALS:] + 1
    meant = unicodedata.normalize("NFKC", chars[choice])
    same = [index for index in best if unicodedata.normalize("NFKC", chars[index]) == meant]
    return float(odds[same].sum() / odds[best].sum())
