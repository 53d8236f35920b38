"""Which figure is wrong, when equations fail.

Each figure of a failed equation is a suspect. A suspect is given the value that an equation asks
for, and all its equations are tried again. The one whose repair mends most is the culprit.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from extractor.audit import typos
from extractor.audit.equations import Equation, Reading
from extractor.audit.expression import printed
from extractor.audit.figures import Figure
from extractor.audit.notice import Notice


@dataclass(eq=False)
class Culprit:
    """A wrong figure, the equation that shows it, and the reading that gives its right value."""

    figure: Figure
    equation: Equation
    reading: Reading
    value: Decimal
    mended: int = 1
    broken: int = 0
    is_one_of_several: bool = False

    @property
    def is_result(self) -> bool:
        return self.equation.subject is self.figure

    @property
    def typo(self) -> str | None:
        return typos.typo(self.figure.value, self.value, self.figure.places)

    @property
    def is_glaring(self) -> bool:
        return typos.is_glaring(self.figure.value, self.value, self.figure.places)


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
        result = self._repair_of_result(failed)
        suspects = [result, *self._repairs_of_inputs(failed)]
        best = max(suspects, key=_strength)
        equals = [each for each in suspects if _evidence(each) == _evidence(best)]
        if len(equals) == 1:
            return best
        glaring = [each for each in equals if each.is_glaring]
        if len(glaring) == 1 and not (result in equals and result.typo):
            best = glaring[0]
        # To name one of several inputs that nothing else speaks of would be a guess.
        elif best.mended == 1 and not self._is_supported(failed.subject):
            best = result
        best.is_one_of_several = True
        return best

    def _repair_of_result(self, failed: Equation) -> Culprit:
        reading = failed.nearest()
        value = min(max(failed.subject.value, reading.expr.low), reading.expr.high)
        nearest = Culprit(failed.subject, failed, reading, value)
        return max(self._repairs(failed.subject, failed), key=_strength, default=nearest)

    def _repairs_of_inputs(self, failed: Equation) -> Iterator[Culprit]:
        """A wrong result may have been carried on. An input is blamed only if that explains all."""
        repeats = self._notice.rivals(failed.subject)
        for figure in failed.figures():
            repairs = [
                r for r in self._repairs(figure, failed) if figure in repeats or not r.broken
            ]
            if repairs:
                yield max(repairs, key=_strength)

    def _repairs(self, figure: Figure, failed: Equation) -> Iterator[Culprit]:
        """Each value that the figure's equations ask for and that mends the failed one."""
        equations = [each for each in self.involving[figure] if self._is_open(each)]
        tried = {figure.value}
        for repair in self._proposals(figure, equations):
            if repair.value in tried:
                continue
            tried.add(repair.value)
            if not failed.holds_with(figure, repair.value):
                continue
            holding = {e for e in equations if e.holds_with(figure, repair.value)}
            repair.mended = _count(e for e in holding if not self.fits[e])
            repair.broken = _count(e for e in equations if self.fits[e] and e not in holding)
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
            for each in users:
                if self.fits[each] and not each.holds_with(figure, culprit.value):
                    self._excuse_consequences(each.subject, figure)
            self._suspend(figure, users)
            return
        # The notice prints the right value too, so what needs the figure can still be checked.
        for each in users:
            if each.subject is right:
                self._strike_out(figure, each)
                continue
            each.readings = [reading.replacing(figure, printed(right)) for reading in each.readings]
            self.fits[each] = each.fit()
            if each not in self.involving[right]:
                self.involving[right].append(each)

    def _excuse_consequences(self, carried: Figure, culprit: Figure) -> None:
        """A mistake may be carried only part of the way. Where it stops is no second mistake."""
        for each in self.involving[carried]:
            if each.subject is not carried and not self.fits[each]:
                self.suspended.setdefault(each, culprit)

    def _strike_out(self, figure: Figure, repeat: Equation) -> None:
        if others := [reading for reading in repeat.readings if reading.expr.figure is not figure]:
            repeat.readings = others
        else:
            self.suspended[repeat] = figure

    def _suspend(self, figure: Figure, equations: list[Equation]) -> None:
        for each in equations:
            self.suspended.setdefault(each, figure)


def _preference(equation: Equation) -> tuple[bool, bool, bool]:
    """The most telling evidence first: binding, from the notice alone, and a formula."""
    expr = equation.readings[0].expr
    is_outside = any(node.entry for node in expr.inputs)
    return equation.on_failure != "mismatch", is_outside, not expr.args


def _count(equations: Iterable[Equation]) -> int:
    """One price printed for two voltages or plans is one witness."""
    subjects = ((each.rule, each.subject) for each in equations)
    return len({(rule, s.kind, s.value, s.where.month, s.where.area) for rule, s in subjects})


def _evidence(repair: Culprit) -> tuple[int, bool]:
    """What a repair mends, and whether it only restores a sign, which is no coincidence."""
    return repair.mended - repair.broken, repair.typo == "sign"


def _strength(repair: Culprit) -> tuple[tuple[int, bool], bool, bool, bool]:
    """The evidence; then a result before an input, and a slip of the pen before any other."""
    return (
        _evidence(repair),
        repair.is_result,
        repair.equation.on_failure == "mismatch",
        repair.typo is not None,
    )
