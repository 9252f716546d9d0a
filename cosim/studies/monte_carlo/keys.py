"""The declarations of `uncertain` and `require`. Values stay text until their parameter gives them a unit."""

import re
from typing import Any, ClassVar, Self

from pydantic import model_validator

from cosim.errors import RefusalError, shorten
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters

_PLUS_MINUS = re.compile(r"±|\+/?-")
_OTHER_SPELLINGS = {"log_normal": "lognormal", "log-normal": "lognormal"}


class Listable(Parameters):
    """Keys that may be written as a list of their values."""

    LISTS: ClassVar[tuple[tuple[str, ...], ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _from_list(cls, given: Any) -> Any:
        if isinstance(given, dict):
            return given
        for keys in cls.LISTS:
            if isinstance(given, list) and len(given) == len(keys):
                return dict(zip(keys, given, strict=True))
        raise ValueError(f"must be [{', '.join(cls.LISTS[0])}], or a mapping with those keys.")

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        return {"anyOf": [handler(schema), {"type": "array"}]}


class NormalKeys(Listable):
    LISTS = (("mean", "sd"),)
    mean: str | None = fields.setting("its centre; by default the nominal value", default=None)
    sd: str = fields.setting("its standard deviation, or that as a percentage of the mean")
    min: str | None = fields.setting("the value below which it is cut off", default=None)
    max: str | None = fields.setting("the value above which it is cut off", default=None)


class UniformKeys(Listable):
    LISTS = (("min", "max"),)
    min: str = fields.setting("its lowest value")
    max: str = fields.setting("its highest value")


class TriangularKeys(Listable):
    LISTS = (("min", "mode", "max"), ("min", "max"))
    min: str = fields.setting("its lowest value")
    mode: str | None = fields.setting("its likeliest value; by default the nominal value", default=None)
    max: str = fields.setting("its highest value")


class LogNormalKeys(Parameters):
    median: str | None = fields.setting("its median, with `factor`; by default the nominal value", default=None)
    factor: float | None = fields.quantity(
        "", "the factor of the median within which 68 % of it lies", default=None, at_least=1, at_most=1e3
    )
    mean: str | None = fields.setting("its mean, with `sd`; by default the nominal value", default=None)
    sd: str | None = fields.setting("its standard deviation, or that as a percentage of the mean", default=None)
    min: str | None = fields.setting("the value below which it is cut off", default=None)
    max: str | None = fields.setting("the value above which it is cut off", default=None)

    @model_validator(mode="after")
    def _has_one_width(self) -> Self:
        by_factor = self.factor is not None
        if by_factor == (self.sd is not None) or (self.mean if by_factor else self.median) is not None:
            raise ValueError("needs either median and factor, or mean and sd, as in {median: 2 W/K, factor: 1.5}.")
        return self


class DistributionKeys(Parameters):
    """How one parameter is spread. Text such as `± 10 %` is short for `plus_minus`."""

    normal: NormalKeys | None = fields.setting("a normal distribution", default=None)
    truncated_normal: NormalKeys | None = fields.setting("a normal distribution with min, max or both", default=None)
    uniform: UniformKeys | None = fields.setting("equally likely values, as [min, max]", default=None)
    triangular: TriangularKeys | None = fields.setting("a triangle, as [min, mode, max]", default=None)
    lognormal: LogNormalKeys | None = fields.setting("a distribution whose logarithm is normal", default=None)
    choice: list[Any] | None = fields.setting("the values to choose among", default=None)
    weights: tuple[float, ...] | None = fields.quantity(
        "", "how likely each value of `choice` is; by default all alike", default=None, at_least=0, length=0
    )
    plus_minus: str | None = fields.setting(
        "equally likely values within this amount or percentage of the nominal value", default=None
    )
    relative: float | None = fields.quantity(
        "", "equally likely values within this share of the nominal value", default=None, at_least=0
    )

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, given: Any) -> Any:
        if isinstance(given, dict):
            spelt = {_OTHER_SPELLINGS.get(key, key): value for key, value in given.items()}
            share = spelt.get("relative")
            return spelt | ({"relative": _PLUS_MINUS.sub("", share)} if isinstance(share, str) else {})
        if isinstance(given, str) and _PLUS_MINUS.search(given):
            return {"plus_minus": given}
        raise ValueError(
            f"{shorten(given)} is not a distribution. Write ± 10 %, or one such as {{uniform: [min, max]}}."
        )

    @model_validator(mode="after")
    def _is_one(self) -> Self:
        kinds = [key for key in self.declarations() if key != "weights"]
        if sum(getattr(self, key) is not None for key in kinds) != 1:
            raise ValueError(f"needs exactly one of: {', '.join(kinds)}.")
        if self.truncated_normal and self.truncated_normal.min is None and self.truncated_normal.max is None:
            raise RefusalError("truncated_normal", "needs min, max or both.")
        if self.choice is not None and (not self.choice or None in self.choice):
            raise RefusalError("choice", "needs a list of values, none of them blank.")
        if self.weights is not None and (len(self.weights) != len(self.choice or ()) or not sum(self.weights)):
            raise RefusalError("weights", "needs one weight for each value of `choice`, and not all of them zero.")
        return self

    @property
    def kind(self) -> str:
        return next(key for key in self.declarations() if getattr(self, key) is not None)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        return {"anyOf": [handler(schema), {"type": "string", "pattern": _PLUS_MINUS.pattern}]}


def split_plus_minus(text: str) -> tuple[str, str]:
    """The centre, which may be blank, and the half width."""
    *centre, width = _PLUS_MINUS.split(text, maxsplit=1)
    return "".join(centre).strip(), width.strip()


class FailureKeys(Parameters):
    """A random failure, under the key `NAME.fail`."""

    rate: float | None = fields.quantity("1/s", "failures in a unit of time, as 0.01 / d", default=None, at_least=0)
    probability: float | None = fields.fraction("the chance that it fails once in the mission", default=None)
    at: float | None = fields.moment("the time of a failure by `probability`; by default any", default=None)
    part: str | None = fields.setting("the part, where there is a choice", default=None)
    lasts: float | None = fields.quantity("s", "the time until it is repaired", default=None, above=0, key="for")

    @model_validator(mode="after")
    def _has_one_chance(self) -> Self:
        if (self.rate is None) == (self.probability is None):
            raise ValueError("needs either a rate, such as 0.01 / d, or a probability, and not both.")
        if self.rate is not None and self.at is not None:
            raise RefusalError("at", "goes with a probability. A rate sets the time by itself.")
        return self


class CorrelationKeys(Parameters):
    """An item of `uncertain.correlations`."""

    between: list[str] = fields.setting("two or more addresses that are uncertain")
    coefficient: float = fields.quantity("", "the correlation of each pair", at_least=-1, at_most=1)

    @model_validator(mode="after")
    def _joins_two(self) -> Self:
        if len(self.between) < 2 or len(set(self.between)) < len(self.between):
            raise RefusalError("between", "needs two or more addresses, all different.")
        return self


class Requirement(Parameters):
    """The `require` section."""

    probability: float = fields.fraction("the least probability that all limits hold together", above=0)
    confidence: float = fields.fraction(
        "how sure the study must be of that", default="0.95", source="the usual level", above=0.5
    )

    @model_validator(mode="after")
    def _can_be_shown(self) -> Self:
        for key in ("probability", "confidence"):
            if getattr(self, key) == 1:
                message = (
                    "no number of samples can show 100 %. Lower it, or drop `require`: then every sample must hold."
                )
                raise RefusalError(key, message)
        return self
