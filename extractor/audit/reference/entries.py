"""The shape of the reference files. Every entry is dated and names its source."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, model_validator

from extractor.record.base import Model, Month, Period
from extractor.record.checks import Citation
from extractor.record.facts import Area, Voltage


def _as_bounds(price: object) -> object:
    return price if isinstance(price, list | tuple) else (price, price)


def _in_order(bounds: tuple[Decimal, Decimal]) -> tuple[Decimal, Decimal]:
    if not 0 < bounds[0] <= bounds[1]:
        raise ValueError("give a positive price, or [lowest, highest]")
    return bounds


Bounds = Annotated[tuple[Decimal, Decimal], BeforeValidator(_as_bounds), AfterValidator(_in_order)]
Hour = Annotated[int, Field(ge=0, le=24)]


class Entry(Model):
    """An unconfirmed entry can prove a price, but never raises a mismatch."""

    model_config = ConfigDict(frozen=True, populate_by_name=True)

    source: str = Field(min_length=1)
    confirmed: bool = True
    cites: tuple[Citation, ...] = ()


class Dated(Entry):
    """An entry for a run of billing months."""

    first: Month = Field(alias="from")
    through: Month

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.through < self.first:
            raise ValueError("`through` is before `from`")
        return self

    def covers(self, month: str) -> bool:
        return self.first <= month <= self.through


class Rate(Dated):
    """Yen per kWh with tax. Zero says that there was none."""

    value: Decimal = Field(ge=0)


class Subsidy(Rate):
    voltage: Literal["low", "high"]


class TradePrices(Entry):
    """Each price is one figure where it was announced, and bounds where it is estimated."""

    period: Period
    crude_price: Bounds
    lng_price: Bounds
    coal_price: Bounds

    @model_validator(mode="before")
    @classmethod
    def _bounds_are_unconfirmed(cls, fields: object) -> object:
        if isinstance(fields, dict) and any(isinstance(value, list) for value in fields.values()):
            return fields | {"confirmed": False}
        return fields

    def bounds(self, kind: str) -> tuple[Decimal, Decimal]:
        prices: tuple[Decimal, Decimal] = getattr(self, kind)
        return prices


class FuelFormula(Model):
    """The parameters of (average − base) × unit ÷ 1,000, named as the facts are."""

    crude_weight: Decimal = Decimal(1)
    lng_weight: Decimal = Decimal(0)
    coal_weight: Decimal = Decimal(0)
    base_fuel_price: Decimal
    cap_fuel_price: Decimal | None = None
    base_unit_price: dict[Voltage, Decimal]
    block_unit_price: Decimal | None = None


class MarketFormula(Model):
    """The parameters of (average market price − base) × factor."""

    all_day_share: Decimal = Field(ge=0, le=1)
    daytime: tuple[Hour, Hour]
    months: tuple[int, int] = Field(description="Counted from the billing month.")
    first_day: int = Field(1, ge=1, le=28)
    early_reading_shift: int = Field(0, description="Months later, for meters read on the 1st.")
    base_market_price: Decimal
    market_factor: dict[Voltage, Decimal]


class Scheme(Dated):
    """One area's way from trade prices to a unit price."""

    id: str
    names: tuple[str, ...] = Field((), description="What a notice or profile calls it.")
    area: Area
    through: Month = "9999-12"
    confirmed_from: Month | None = None
    cap_confirmed: bool = True
    block_kwh: int | None = Field(None, gt=0)
    fuel: FuelFormula
    island: FuelFormula | None = None
    market: MarketFormula | None = None

    def is_confirmed(self, month: str) -> bool:
        return self.confirmed and month >= (self.confirmed_from or self.first)


class ReferenceFile(Model):
    scheme: tuple[Scheme, ...] = ()
    subsidy: tuple[Subsidy, ...] = ()
    surcharge: tuple[Rate, ...] = ()
    trade_prices: tuple[TradePrices, ...] = ()
