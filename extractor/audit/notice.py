"""A record, arranged so that a rule can ask which figure applies where."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from operator import itemgetter

from extractor.audit.figures import (
    BILLED_PRICES,
    GOVERNMENT_RATES,
    Figure,
    Where,
    gather_figures,
    menu_key,
    months_of,
    relevant,
)
from extractor.record.facts import Term
from extractor.record.notice import Record

_Slot = tuple[str | None, ...]


class Notice:
    def __init__(self, record: Record) -> None:
        self.record = record
        # A profile vouches for the format, so that what the notice leaves unsaid is known too.
        self.has_profile = record.format is not None and not record.drift
        # Otherwise a number that went unread may be one more term of a sum.
        self.is_fully_read = self.has_profile or not (record.unread or record.drift)
        self.figures = gather_figures(record)
        self._by_kind: dict[str, list[Figure]] = defaultdict(list)
        self._by_identity: dict[object, list[Figure]] = defaultdict(list)
        for figure in self.figures:
            self._by_kind[figure.kind].append(figure)
            self._by_identity[figure.identity].append(figure)
        self.price_menus = {figure.where.menu for figure in self.of_kind(*BILLED_PRICES)}
        self._block_menus = {figure.where.menu for figure in self.figures if figure.where.block}
        self._shelves: dict[str, _Shelf] = {}
        self._terms: dict[str, dict[str | None, list[Term]]] = defaultdict(dict)
        # A long notice says the same on every page.
        for term in {_meaning(term): term for term in record.terms}.values():
            self._terms[term.kind].setdefault(menu_key(term.menu), []).append(term)

    def of_kind(self, *kinds: str) -> list[Figure]:
        return [figure for kind in kinds for figure in self._by_kind.get(kind, ())]

    def prints(self, kind: str) -> bool:
        return kind in self._by_kind

    def rivals(self, figure: Figure) -> list[Figure]:
        """The figure and those that contradict it."""
        return self._by_identity[figure.identity]

    def lead(self, figure: Figure) -> Figure:
        """Of rivals, the one printed most often, or else first."""
        rivals = self._by_identity[figure.identity]
        return figure if len(rivals) == 1 else max(rivals, key=lambda rival: len(rival.facts))

    def applying(self, kind: str, where: Where) -> Sequence[Figure]:
        """The figures that no qualifier sets apart from this place."""
        if kind not in self._by_kind:
            return []
        if kind not in self._shelves:
            staged = {figure.where.menu for figure in self.of_kind("unit_price_before_subsidy")}
            exclusive = set() if kind in GOVERNMENT_RATES else self.price_menus | staged
            self._shelves[kind] = _Shelf(self._by_kind[kind], exclusive)
        return self._shelves[kind].applying(where)

    def find(
        self, kind: str, where: Where, accept: Callable[[Figure], bool] | None = None
    ) -> Figure | None:
        """The figure that fits this place best. None where different ones fit equally."""
        if kind not in self._by_kind:
            return None
        found = list(filter(accept, self.applying(kind, where)))
        if len(found) <= 1:
            return found[0] if found else None
        fits = [self._fit(figure.where, where) for figure in found]
        top = max(fits)
        best = [self.lead(f) for f, fit in zip(found, fits, strict=True) if fit == top]
        return best[0] if len({figure.value for figure in best}) == 1 else None

    def terms(self, kind: str, where: Where | None = None) -> list[Term]:
        if not (by_menu := self._terms.get(kind)):
            return []
        if where is None:
            return [term for terms in by_menu.values() for term in terms]
        menus = (None, where.menu) if where.menu else (None,)
        return [term for menu in menus for term in by_menu.get(menu, ()) if _covers(term, where)]

    def says(self, kind: str, where: Where, value: str | None = None) -> bool:
        return any(value in (None, term.value) for term in self.terms(kind, where))

    def _fit(self, found: Where, wanted: Where) -> tuple[int, int, bool]:
        pairs = list(zip(found, wanted, strict=True))
        return (
            -sum(mine is not None and theirs is None for mine, theirs in pairs),
            sum(mine is not None and mine == theirs for mine, theirs in pairs),
            # Tables word one menu differently, but agree on whether it has a minimum charge.
            (found.menu in self._block_menus) == (wanted.menu in self._block_menus),
        )


class _Shelf:
    """The figures of one kind, by qualifier, so that a look-up does not grow with the notice."""

    def __init__(self, figures: list[Figure], exclusive_menus: set[str | None]) -> None:
        self._kind, self._menus = figures[0].kind, exclusive_menus
        self._slots: dict[_Slot, list[Figure]] = defaultdict(list)
        for figure in figures:
            self._slots[self._slot(figure.where)].append(figure)
        self._seen = [dict.fromkeys(values) for values in zip(*self._slots, strict=True)][:5]
        # Places that differ only in what no figure here is qualified by get the same answer.
        used = [index for index, values in enumerate(self._seen) if any(values)]
        self._question = itemgetter(*used, 5, 6, 7)
        self._answers: dict[object, list[Figure]] = {}

    def applying(self, where: Where) -> list[Figure]:
        question = self._question(where)
        if question not in self._answers:
            self._answers[question] = self._search(self._slot(relevant(self._kind, where)))
        return self._answers[question]

    def _search(self, slot: _Slot) -> list[Figure]:
        # An absent qualifier does not narrow, except the last three: block, component and tax.
        choices = [
            seen if value is None else [v for v in (value, None) if v in seen]
            for value, seen in zip(slot, self._seen, strict=False)
        ]
        return [f for key in product(*choices) for f in self._slots.get(key + slot[5:], ())]

    def _slot(self, where: Where) -> _Slot:
        """A menu sets a figure apart only if prices are printed under that very name."""
        if where.menu in self._menus:
            return where
        # 新プランの北海道 is of 新プラン.
        named = [
            menu for menu in self._menus if menu and (where.menu or "").startswith(menu + "の")
        ]
        return (*where[:3], max(named, key=len, default=None), *where[4:])


def _meaning(term: Term) -> tuple[object, ...]:
    return tuple(value for name, value in vars(term).items() if name not in ("at", "printed"))


def _covers(term: Term, where: Where) -> bool:
    return (
        term.area in (None, where.area)
        and term.voltage in (None, where.voltage or "low")
        and (not term.month or where.month in months_of(term))
    )
