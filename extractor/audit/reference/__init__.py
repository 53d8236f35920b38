"""What is known outside a notice: schemes, subsidies, surcharges, trade and market prices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import product
from pathlib import Path

from extractor.audit.reference.customs import Imports, load_imports
from extractor.audit.reference.entries import Rate, ReferenceFile, Scheme, Subsidy, TradePrices
from extractor.audit.reference.files import read_folder
from extractor.audit.reference.jepx import SpotPrices, load_spot_prices


@dataclass(frozen=True)
class Reference:
    """Where two entries cover the same thing, the later one holds."""

    schemes: tuple[Scheme, ...] = ()
    subsidies: tuple[Subsidy, ...] = ()
    surcharges: tuple[Rate, ...] = ()
    trade: tuple[TradePrices, ...] = ()
    imports: Imports = field(default_factory=Imports)
    spot: SpotPrices = field(default_factory=SpotPrices)

    def schemes_for(self, area: str | None, voltage: str, month: str) -> list[Scheme]:
        """With no area, those of every area."""
        return [s for s in self._schemes_by_place.get((area, voltage), ()) if s.covers(month)]

    def subsidy(self, month: str, voltage: str) -> Subsidy | None:
        if (key := (month, voltage)) not in self._subsidy_of:
            entries = (e for e in reversed(self.subsidies) if e.voltage == voltage)
            self._subsidy_of[key] = next((e for e in entries if e.covers(month)), None)
        return self._subsidy_of[key]

    def surcharge(self, month: str) -> Rate | None:
        return next((entry for entry in reversed(self.surcharges) if entry.covers(month)), None)

    def rate(self, kind: str, month: str, voltage: str) -> Rate | None:
        """The government's rate that a fact of this kind states, if it states one."""
        if kind == "subsidy":
            return self.subsidy(month, voltage)
        return self.surcharge(month) if kind == "renewable_surcharge" else None

    def trade_prices(self, period: str) -> TradePrices | None:
        return self._trade_by_period.get(period) or self.imports.trade_prices(period)

    def extended(
        self, trade_prices: Iterable[TradePrices] = (), subsidies: Iterable[Subsidy] = ()
    ) -> "Reference":
        """With hearsay added: it only fills gaps, and can prove a price but not contradict one."""
        hearsay = {"confirmed": False}
        return replace(
            self,
            trade=(*(entry.model_copy(update=hearsay) for entry in trade_prices), *self.trade),
            subsidies=(*(entry.model_copy(update=hearsay) for entry in subsidies), *self.subsidies),
        )

    @cached_property
    def last_month(self) -> str:
        """The last bill that the data was kept up for, as its subsidies show."""
        return max((entry.through for entry in self.subsidies if entry.confirmed), default="")

    @cached_property
    def _schemes_by_place(self) -> dict[tuple[str | None, str], list[Scheme]]:
        schemes: dict[tuple[str | None, str], list[Scheme]] = {}
        for scheme in self.schemes:
            for place in product((scheme.area, None), scheme.fuel.base_unit_price):
                schemes.setdefault(place, []).append(scheme)
        return schemes

    @cached_property
    def _subsidy_of(self) -> dict[tuple[str, str], Subsidy | None]:
        """Filled as months are asked for: a long history asks for each many times."""
        return {}

    @cached_property
    def _trade_by_period(self) -> dict[str, TradePrices]:
        return {entry.period: entry for entry in self.trade}


def load_reference(
    folders: Sequence[Path] = (), customs: Path | None = None, jepx: Sequence[Path] = ()
) -> Reference:
    """The package's data, overridden by the TOML files in each folder. Raises SettingsError."""
    files = [*_built_in(), *(file for folder in folders for file in read_folder(folder))]
    schemes = {scheme.id: scheme for file in files for scheme in file.scheme}
    return Reference(
        schemes=tuple(schemes.values()),
        subsidies=tuple(entry for file in files for entry in file.subsidy),
        surcharges=tuple(entry for file in files for entry in file.surcharge),
        trade=tuple(entry for file in files for entry in file.trade_prices),
        imports=load_imports(customs) if customs else Imports(),
        spot=load_spot_prices(jepx),
    )


@cache
def _built_in() -> list[ReferenceFile]:
    return read_folder(Path(__file__).with_name("data"))
