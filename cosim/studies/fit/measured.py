"""Reading a mission's `measured` section, and the logs that it names."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from cosim.errors import Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.mission.keys import TICK
from cosim.mission.mission import Mission
from cosim.network.tables import Floats
from cosim.parameters.channels import Channel
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.parameters.logged import Series, read_logged
from cosim.reading.tree import Items, Map, place_of
from cosim.reading.units import has_dimension, to_si
from cosim.results.clock import span
from cosim.simulation.assembly import Assembly
from cosim.simulation.loading import assemble_case
from cosim.studies.fit.keys import MeasuredKeys, OwnSensorKeys, log_keys
from cosim.studies.fit.spikes import find_spikes

T = TypeVar("T")
MEASURED = "measured"
EXAMPLE = "[{name: balance, file: tvac.csv, sensors: {box.temperature: TC1}}]"
_ASSUMED_KELVIN, _ASSUMED_SHARE = 1.0, 0.01  # only to weigh sensors against each other


@dataclass(frozen=True, eq=False)
class Sensor:
    """The readings of one channel that fall within the mission, in SI and on its clock."""

    name: str
    channel: Channel
    times: Floats
    values: Floats
    used: NDArray[np.bool_]  # all but the spikes
    stated_uncertainty: float | None

    @property
    def uncertainty(self) -> float:
        if self.stated_uncertainty is not None:
            return self.stated_uncertainty
        size = float(np.abs(self.values[self.used]).max()) or 1.0
        return _ASSUMED_KELVIN if self.channel.unit == "K" else _ASSUMED_SHARE * size


@dataclass(frozen=True, eq=False)
class MeasuredSet:
    """`mission` is in the set's case. The sensors' times hold `shift` already."""

    name: str
    use: str
    shift: float
    mission: Mission = field(repr=False)
    sensors: list[Sensor] = field(repr=False)


@dataclass(frozen=True)
class Measurements:
    """`context` holds the logs, and their warnings. The mission's own does not, as no worker needs them."""

    sets: list[MeasuredSet]
    context: Context


def read_measured(mission: Mission) -> Measurements:
    """Raises InputError with every fault of the section. A mission need not have one."""
    section, faults = mission.resolved.get(MEASURED), Faults()
    found = Measurements([], Context(copy.deepcopy(mission.context.files)))
    if section is not None and not isinstance(section, Items):
        faults.add(place_of(mission.resolved, [MEASURED]), MEASURED, f"must be a list, such as {EXAMPLE}.")
    for number, tree in enumerate(section if isinstance(section, Items) else ()):
        name = str(tree["name"] if isinstance(tree, Map) and isinstance(tree.get("name"), str) else number)
        place = place_of(section, [number])
        if any(name == earlier.name for earlier in found.sets):
            faults.add(place, f"{MEASURED}.{name}", "this name is already taken. Give each its own.")
        with faults.gathering():
            found.sets.append(_SetReader(mission, name, tree, place, found.context).read())
    faults.raise_any()
    return found


class _SetReader:
    def __init__(self, mission: Mission, name: str, tree: Map, place: Place, shared: Context) -> None:
        self._name, self._key, self._tree = name, f"{MEASURED}.{name}", tree
        self._assembly = self._in_its_case(mission)
        self._context = replace(self._assembly.mission.context, files=shared.files, warnings=shared.warnings)
        self._keys = validate(MeasuredKeys, tree, self._context, self._key, place)
        self._outside = (0, 0)  # readings before the mission, and after it, of the sensor that has most

    def _in_its_case(self, mission: Mission) -> Assembly:
        case = self._tree.get("case") if isinstance(self._tree, Map) else None
        if not isinstance(case, str):
            return Assembly(mission)
        with blaming(place_of(self._tree, ["case"]), f"{self._key}.case"):
            if case not in mission.cases:
                raise ValueError(f"there is no case {shorten(case)}. {suggest(case, mission.cases)}")
        return assemble_case(mission, str(case))

    def read(self) -> MeasuredSet:
        logs = self._for_each_sensor(self._logs)
        zeros: dict[str, float] = {}  # the series of one file may begin at different rows, and yet share its clock
        for name, keys in self._keys.sensors.items():
            clock = self._clock(keys)
            zeros[clock] = min(zeros.get(clock, math.inf), *(log.zero for log in logs[name]))
        found = self._for_each_sensor(lambda name, keys: self._sensor(name, keys, logs[name], zeros[self._clock(keys)]))
        sensors = list(found.values())
        with blaming(place_of(self._tree, ["uncertainty"]), f"{self._key}.uncertainty"):
            stated = self._keys.uncertainty
            if stated is not None and not any(has_dimension(stated, each.channel.unit) for each in sensors):
                to_si(stated, sensors[0].channel.unit)  # says what is wrong with its unit
        self._warn(sensors)
        return MeasuredSet(self._name, self._keys.use, self._keys.shift, self._assembly.mission, sensors)

    def _for_each_sensor(self, read: Callable[[str, OwnSensorKeys], T]) -> dict[str, T]:
        faults, found = Faults(), {}
        for name, keys in self._keys.sensors.items():
            place = place_of(self._tree, ["sensors", name])
            with faults.gathering(), blaming(place, f"{self._key}.sensors.{name}"):
                found[str(name)] = read(str(name), keys)
        faults.raise_any()
        return found

    def _clock(self, keys: OwnSensorKeys) -> str:
        given = log_keys(self._keys, keys)
        return repr([given.get(key) for key in ("sheet", "time", "time_unit", "time_zero", "zone")])

    def _logs(self, name: str, keys: OwnSensorKeys) -> list[Series]:
        published = self._assembly.channels
        if name not in published:
            raise ValueError(f"there is no channel {shorten(name)}. {suggest(name, published)}")
        channel, given = published[name].channel, {**log_keys(self._keys, keys), "file": self._keys.file}
        # The log may reach the mission only once it is shifted.
        context = replace(self._context, duration=self._assembly.mission.duration + max(-self._keys.shift, 0.0))
        return [
            read_logged(given | {"column": heading}, (channel.unit,), channel.difference, context, own_clock=True)
            for heading in keys.columns
        ]

    def _sensor(self, name: str, keys: OwnSensorKeys, logs: list[Series], zero: float) -> Sensor:
        channel = self._assembly.channels[name].channel
        uncertainty = self._uncertainty(keys, channel)
        columns = [self._column(log, zero, uncertainty) for log in logs]
        times, values, used = (np.concatenate(parts) for parts in zip(*columns, strict=True))
        order = np.argsort(times, kind="stable")
        return Sensor(name, channel, times[order], values[order], used[order], uncertainty)

    def _uncertainty(self, keys: OwnSensorKeys, channel: Channel) -> float | None:
        """That of the set applies to the sensors of its own kind."""
        shared = self._keys.uncertainty
        text = keys.uncertainty or (shared if shared and has_dimension(shared, channel.unit) else None)
        value = None if text is None else to_si(text, channel.unit, difference=True)
        if value is not None and not 1e-30 < value < 1e30:
            raise ValueError(f"its uncertainty {shorten(text)} is out of range. It must be above zero.")
        return value

    def _column(self, log: Series, zero: float, uncertainty: float | None) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        keys, end = self._keys, self._assembly.mission.duration
        times, values = np.array(log.times) + round(log.zero - zero, 4) + keys.shift, np.array(log.values)
        is_spike = find_spikes(times, values, uncertainty or 0.0) & (keys.spikes != "keep")
        is_wanted = (times >= (keys.after or -math.inf)) & (times <= (keys.until or math.inf))
        is_early, is_late = times < -TICK, times > end + TICK
        self._outside = max(
            self._outside, (int((is_early & is_wanted).sum()), int((is_late & is_wanted).sum())), key=sum
        )
        kept = is_wanted & ~is_early & ~is_late
        if not (kept & ~is_spike).any():
            raise ValueError("no reading falls within the mission. Check `after`, `until`, `shift` and `time_zero`.")
        return np.clip(times[kept], 0.0, end), values[kept], ~is_spike[kept]

    def _warn(self, sensors: list[Sensor]) -> None:
        early, late = self._outside
        if late:
            self._context.warn(
                f"{self._key}: readings after the mission's end, at {span(self._assembly.mission.duration)}, were left "
                f"out: {late:,}. Lengthen `duration`, give `until`, or if the clocks differ, `time_zero`."
            )
        if early and not (self._keys.time_zero or self._keys.shift or self._context.has_start):
            self._context.warn(f"{self._key}: readings before the mission's start were left out: {early:,}.")
        for sensor in (sensor for sensor in sensors if not (sensor.used.all() or self._keys.spikes)):
            spikes = sensor.times[~sensor.used]
            self._context.warn(
                f"{self._key}: readings of {sensor.name} were left out as spikes: {len(spikes):,}, the first at "
                f"{span(float(spikes[0]))}. Confirm that with `spikes: drop`, or give `spikes: keep`."
            )
