"""The value types that every part of a record shares."""

from decimal import Decimal
from typing import Annotated

from pydantic import BaseModel, ConfigDict, PlainSerializer, StringConstraints, WithJsonSchema

_MONTH = r"\d{4}-(0[1-9]|1[0-2])"

Month = Annotated[str, StringConstraints(pattern=f"^{_MONTH}$")]
Period = Annotated[str, StringConstraints(pattern=f"^{_MONTH}/{_MONTH}$")]
Amount = Annotated[
    Decimal,
    # str() would write 0.0000000 as 0E-7.
    PlainSerializer(lambda value: f"{value:f}", return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


class Model(BaseModel):
    # A misspelt field in a record corrected by hand must not pass in silence.
    model_config = ConfigDict(extra="forbid", defer_build=True)


class Place(Model):
    """A page and box, a line and column, or a sheet and cell. All count from 1."""

    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    line: int | None = None
    column: int | None = None
    sheet: str | None = None
    cell: str | None = None
