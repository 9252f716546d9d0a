"""The declarations of `measured`. A log's keys are those of a profile's, and are read with the log."""

from typing import Any, Self

from pydantic import create_model, model_validator

from cosim.errors import RefusalError
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters
from cosim.parameters.logged import LOG_KEYS

FIT, CHECK = "fit", "check"

_OF_A_LOG = {
    "time": "the heading of the times, or two such as [Date, Time]",
    "unit": "the unit of the readings, where the log does not say",
    "time_unit": "the unit of the times, where the log does not say",
    "time_zero": "the log's time at which the mission starts, or `first`",
    "rows": "which rows to read, as {Series: payload}",
    "missing": "the codes that stand for no reading",
    "sheet": "the sheet of a workbook",
}


def _with_log_keys(own: type[Parameters], name: str, meanings: dict[str, str], otherwise: str) -> Any:
    keys: dict[str, Any] = {key: (Any, fields.setting(meanings.get(key, otherwise), default=None)) for key in LOG_KEYS}
    return create_model(name, __base__=own, __doc__=own.__doc__, __module__=__name__, **keys)


class OwnSensorKeys(Parameters):
    """A sensor of a set. A heading, or a list of them, is short for `column`. Its other keys override the set's."""

    column: Any = fields.setting("the heading of its readings, or a list of those that measure the same channel")
    uncertainty: str | None = fields.setting("the standard deviation of a reading", default=None)

    @model_validator(mode="before")
    @classmethod
    def _from_heading(cls, given: Any) -> Any:
        return given if isinstance(given, dict) else {"column": given}

    @model_validator(mode="after")
    def _has_headings(self) -> Self:
        if not self.columns or not all(isinstance(heading, str) for heading in self.columns):
            raise ValueError("must be the heading of a column, or a list of headings.")
        return self

    @property
    def columns(self) -> list[Any]:
        return self.column if isinstance(self.column, list) else [self.column]

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        return {"anyOf": [handler(schema), {"type": ["string", "number", "array"]}]}


SensorKeys = _with_log_keys(OwnSensorKeys, "SensorKeys", {}, "in place of the set's")


class OwnSetKeys(Parameters):
    """A test or a pass, which `cosim fit` compares with the model."""

    name: str | None = fields.setting("its name in reports and addresses", default=None)
    file: Any = fields.setting("its log, a CSV file or a workbook")
    sensors: dict[Any, SensorKeys] = fields.setting("each channel's column, as {box.temperature: TC1}")  # type: ignore[valid-type]
    uncertainty: str | None = fields.setting(
        "the standard deviation of a reading; by default it is judged from the errors that remain", default=None
    )
    case: str | None = fields.setting("the case under which it is flown", default=None)
    use: str = fields.choice(
        [FIT, CHECK], "whether it is fitted to, or only compared", default=FIT, source="the usual use"
    )
    shift: float = fields.quantity("s", "a time that is added to the log's times", default="0 s", source="none")
    after: float = fields.moment("the time before which readings are left out", default="0 s", source="the start")
    until: float | None = fields.moment("the time after which readings are left out", default=None)
    spikes: str | None = fields.choice(
        ["drop", "keep"], "what becomes of spikes; by default they are dropped, with a warning", default=None
    )

    @model_validator(mode="after")
    def _has_readings(self) -> Self:
        if not isinstance(self.file, str):
            raise RefusalError("file", "must be the path of one log.")
        if not self.sensors:
            raise RefusalError("sensors", "is empty. Give each channel's column, as {box.temperature: TC1}.")
        if self.until is not None and self.until <= self.after:
            raise RefusalError("until", "must be later than `after`.")
        return self


MeasuredKeys = _with_log_keys(OwnSetKeys, "MeasuredKeys", _OF_A_LOG, "as in a profile from a log")


def log_keys(*holders: Parameters) -> dict[str, Any]:
    """Those that are given. A later holder's win."""
    return {key: value for holder in holders for key in LOG_KEYS if (value := getattr(holder, key)) is not None}
