"""Which figure is wrong, when equations fail.

Each figure of a failed equation is a suspect. A suspect is given the value that an equation asks
for, and all its equations are tried again. The one whose repair mends most is the culprit.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher
from functools import cached_property

from extractor.audit.equations import Equation, Reading
from extractor.audit.expression import Expr, constant, printed
from extractor.audit.figures import Figure
from extractor.audit.notice import Notice


@dataclass
class Culprit:
    """A wrong figure, the equation that shows it, and the reading that gives its right value."""

    figure: Figure
    equation: Equation
    reading: Reading
    value: Decimal
    mended: int = 1
    broken: int = 0

    @property
    def is_result(self) -> bool:
        return self.equation.subject is self.figure


class Inquiry:
    """Finds the `culprits`. An equation that needs one of them is `suspended`."""

    def __init__(self, notice: Notice, equations: list[Equation], known_wrong: set[Figure]) -> None:
        self._notice, self._equations = notice, equations
        self.fits = {each: each.fit() for each in equations}
        self.culprits: dict[Figure, Culprit] = {}
        self.suspended: dict[Equation, Figure] = {}
        for figure in known_wrong:
            self._suspend(figure, self.involving[figure])
        for each in equations:
            if self._is_unexplained(each):
                self._convict(self._best_explanation(each))

    @cached_property
    def involving(self) -> dict[Figure, list[Equation]]:
        equations = defaultdict(list)
        for each in self._equations:
            for figure in dict.fromkeys([each.subject, *each.figures()]) if each.readings else ():
                equations[figure].append(each)
        return equations

    def _is_unexplained(self, equation: Equation) -> bool:
        is_binding = equation.on_failure == "mismatch" and bool(equation.readings)
        return is_binding and self.fits[equation] is None and self._is_open(equation)

    def _is_open(self, equation: Equation) -> bool:
        return equation not in self.suspended and equation.subject not in self.culprits

    def _best_explanation(self, failed: Equation) -> Culprit:
        reading = failed.nearest()
        value = min(max(failed.subject.value, reading.expr.low), reading.expr.high)
        result = max(
            self._repairs(failed.subject, failed),
            key=_strength,
            default=Culprit(failed.subject, failed, reading, value),
        )
        # A wrong result may have been carried on. An input is blamed only if that explains all.
        rivals = [
            max(repairs, key=_strength)
            for figure in failed.figures()
            if (repairs := [r for r in self._repairs(figure, failed) if not r.broken])
        ]
        rivals.sort(key=_strength, reverse=True)
        if not rivals or _strength(rivals[0])[:4] <= _strength(result)[:4]:
            return result
        is_tied = len(rivals) > 1 and _strength(rivals[0])[:4] == _strength(rivals[1])[:4]
        if is_tied and rivals[0].mended == 1 and not self._is_supported(failed.subject):
            return result
        return rivals[0]

    def _repairs(self, figure: Figure, failed: Equation) -> Iterator[Culprit]:
        """Each value that the figure's equations ask for and that mends the failed one."""
        equations = [each for each in self.involving[figure] if self._is_open(each)]
        tried = {figure.value}
        for repair in self._proposals(figure, equations):
            if repair.value in tried:
                continue
            tried.add(repair.value)
            if not _holds_with(failed, figure, repair.value):
                continue
            outcomes = [(self.fits[e], _holds_with(e, figure, repair.value)) for e in equations]
            repair.mended = sum(fit is None and holds for fit, holds in outcomes)
            repair.broken = sum(fit is not None and not holds for fit, holds in outcomes)
            yield repair

    def _proposals(self, figure: Figure, equations: list[Equation]) -> Iterator[Culprit]:
        own = [each for each in equations if each.subject is figure]
        for each in sorted(own, key=_preference):
            for reading in each.readings:
                if reading.expr.low == reading.expr.high:
                    yield Culprit(figure, each, reading, reading.expr.low)
        if any((fit := self.fits[each]) and fit.expr.low == fit.expr.high for each in own):
            return
        for each in equations:
            if each.subject is not figure and self.fits[each] is None:
                for reading in each.readings:
                    solved = reading.expr.solved_for(figure, printed(each.subject))
                    if solved and solved.low == solved.high:
                        yield Culprit(figure, each, Reading(solved, reading.scheme), solved.low)

    def _is_supported(self, figure: Figure) -> bool:
        return any(each.subject is figure and self.fits[each] for each in self.involving[figure])

    def _convict(self, culprit: Culprit) -> None:
        figure = culprit.figure
        self.culprits[figure] = culprit
        users = [each for each in self.involving[figure] if each.subject is not figure]
        right = next((r for r in self._notice.rivals(figure) if r.value == culprit.value), None)
        if right is None:
            self._suspend(figure, users)
            return
        # The notice prints the right value too, so what needs the figure can still be checked.
        for each in users:
            each.readings = [_with(reading, figure, printed(right)) for reading in each.readings]
            self.fits[each] = each.fit()
            if each.subject is right:
                self.suspended[each] = figure
            elif each not in self.involving[right]:
                self.involving[right].append(each)

    def _suspend(self, figure: Figure, equations: list[Equation]) -> None:
        for each in equations:
            self.suspended.setdefault(each, figure)


def _preference(equation: Equation) -> tuple[bool, bool, bool]:
    """The most telling evidence first: binding, from the notice alone, and a formula."""
    expr = equation.readings[0].expr
    is_outside = any(node.entry for node in expr.inputs)
    return equation.on_failure != "mismatch", is_outside, not expr.args


def _strength(repair: Culprit) -> tuple[int, bool, bool, bool, float]:
    """What a repair mends; then how natural it is as a slip."""
    wrong, right = repair.figure.value, repair.value
    return (
        repair.mended - repair.broken,
        wrong == -right,
        repair.is_result,
        repair.equation.on_failure == "mismatch",
        SequenceMatcher(None, f"{wrong:f}", f"{right:f}").ratio(),
    )


def _holds_with(equation: Equation, figure: Figure, value: Decimal) -> bool:
    if equation.subject is figure:
        return any(reading.admits(value) for reading in equation.readings)
    readings = (_with(reading, figure, constant(value)) for reading in equation.readings)
    return any(reading.admits(equation.subject.value) for reading in readings)


def _with(reading: Reading, figure: Figure, other: Expr) -> Reading:
    return replace(reading, expr=reading.expr.replacing(figure, other))
