"""An area's prices by the reference alone, with no notice at hand."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.audit.equations import Reading
from extractor.audit.figures import Where
from extractor.audit.notice import Notice
from extractor.audit.reference import Reference
from extractor.audit.reference.entries import Scheme
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.prices import Recomputation
from extractor.record.notice import Record, Source

# With a format, no reading is tried that only some retailer's habit would explain.
_BLANK = Record(source=Source(name=""), format="standard")


@dataclass(frozen=True)
class StandardPrice:
    """A scheme's price as billed: per kWh, or for its minimum-charge block."""

    scheme: Scheme
    is_block: bool
    # Without a cap first; then with one, where a cap changes the price.
    readings: list[Reading]
    missing: list[str]


def standard_prices(
    reference: Reference, area: str, voltage: str, month: str
) -> Iterator[StandardPrice]:
    notice = Notice(_BLANK)
    for scheme in reference.schemes_for(area, voltage, month):
        inputs = Inputs(notice, replace(reference, schemes=(scheme,)))
        for block in (None, "minimum") if scheme.fuel.block_unit_price else (None,):
            found = Recomputation(inputs, "unit_price", Where(month, area, voltage, block=block))
            yield StandardPrice(scheme, block is not None, found.readings, found.missing)
