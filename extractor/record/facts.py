"""What a notice prints: figures, statements in words, and figures that could not be named."""

from typing import Literal

from pydantic import Field

from extractor.record.base import Amount, Model, Month, Period, Place

Kind = Literal[
    "unit_price",
    "unit_price_before_subsidy",
    "unit_price_change",
    "fuel_component",
    "fuel_component_before_subsidy",
    "market_component",
    "island_component",
    "procurement_adjustment",
    "flat_rate_adjustment",
    "subsidy",
    "discount",
    "renewable_surcharge",
    "crude_price",
    "lng_price",
    "coal_price",
    "average_fuel_price",
    "base_fuel_price",
    "cap_fuel_price",
    "fuel_price_gap",
    "base_unit_price",
    "crude_weight",
    "lng_weight",
    "coal_weight",
    "crude_coefficient",
    "lng_coefficient",
    "coal_coefficient",
    "market_coefficient",
    "formula_offset",
    "market_price",
    "average_market_price",
    "base_market_price",
    "market_factor",
    "model_bill",
    "model_bill_change",
    "model_bill_part",
    "basic_charge",
    "minimum_charge",
    "energy_rate",
]
Unit = Literal["JPY/kWh", "JPY/contract", "JPY/kl", "JPY/t", "JPY"]
Area = Literal[
    "hokkaido",
    "tohoku",
    "tokyo",
    "chubu",
    "hokuriku",
    "kansai",
    "chugoku",
    "shikoku",
    "kyushu",
    "okinawa",
]
Voltage = Literal["low", "high", "extra_high"]
TermKind = Literal[
    "no_cap",
    "cap_applied",
    "scheme",
    "formula",
    "rounding",
    "window",
    "subsidy_included",
    "subsidy_excluded",
    "subsidy_ended",
    "island_included",
    "bill_change_cause",
]


class Scope(Model):
    """Whom and when something applies to. What is absent does not narrow it."""

    month: Month | None = None
    through: Month | None = None
    month_basis: Literal["usage", "invoice"] | None = None
    area: Area | None = None
    voltage: Voltage | None = None
    menu: str | None = None
    meter_reading: str | None = None
    block: Literal["minimum"] | None = None
    kwh: str | None = None
    contract: str | None = None
    component: Literal["island"] | None = None
    tax: Literal["excluded"] | None = None


UNDATED_SCOPE = [name for name in Scope.model_fields if name not in ("month", "through")]


class Fact(Scope):
    """One printed figure, never a computed one."""

    id: str
    kind: Kind
    value: Amount
    unit: Unit | None = None
    period: Period | None = None
    hours: Literal["all_day", "daytime"] | None = None
    clock: str | None = None
    days: str | None = None
    bound: Literal["lower"] | None = Field(
        None, description="Marks the base_market_price below which the retailer refunds."
    )
    stage: Literal["before_subsidy"] | None = Field(
        None, description="Marks an example bill or a change that leaves the subsidy out."
    )
    part: Literal["subsidy", "renewable_surcharge", "fuel_adjustment"] | None = Field(
        None, description="What a model_bill_part pays for."
    )
    within: Literal["model_bill", "model_bill_change"] | None = Field(
        None, description="What a model_bill_part is a part of."
    )
    working: str | None = Field(
        None, description="Shared by the figures of one printed calculation."
    )
    printed: str = ""
    at: Place | None = None
    ocr: bool = False


class Term(Scope):
    """What a notice, or its profile, says in words and a rule needs.

    no_cap: the average fuel price has no ceiling, or with `value` lifted, some plan's ended.
    cap_applied: the price was set at the ceiling.
    scheme: the price follows the tariff scheme in `value`: current or older.
    formula: `value` is fuel, fuel_unsigned (base less average), linear, sum, market or procurement;
    revised says that the notice changes its parameters.
    rounding: figures of the kind in `about` are rounded by `value`: half_up or truncate.
    window: a line of a timetable; `value` 01/03>06 says that January to March sets June.
    subsidy_included, subsidy_excluded: prices are printed after, or before, the subsidy.
    subsidy_ended: `month` was the last with a subsidy.
    island_included: the price holds the island part.
    bill_change_cause: the model bill also changed for another reason, such as a new rate.
    """

    kind: TermKind
    value: str | None = None
    about: Kind | None = None
    printed: str = ""
    at: Place | None = Field(None, description="Absent where the term comes from a profile.")


class Unread(Model):
    """A number that looks like a price or a parameter, and became no fact."""

    printed: str
    at: Place | None = None
    why: str
    could_be_price: bool = Field(
        True, description="It might be a price of the billing month, so the notice is not verified."
    )
