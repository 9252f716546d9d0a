"""A flight plan as legs, each round one body, and where its orbits give out."""

from cosim.flight.load_schedules import Leg
from cosim.mission.keys import TICK
from cosim.mission.orbit.flight_plan import FlightPlan, Phase
from environment.arrival import Arrival, arrival_of
from environment.ephemeris import EphemerisOrbit
from environment.lifetime import end_of


class Route:
    def __init__(self, plan: FlightPlan) -> None:
        self._phases = plan.itinerary
        self.ends = {
            phase: end_of(phase.orbit, phase.stop - phase.start, bool(phase.name)) if phase.orbit else None
            for phase in self._phases
        }
        self._legs = {phase: self._divide(phase) for phase in self._phases}
        self.departures: list[tuple[float, bool]] = []  # the time of each entry, and whether it may come later

    def _divide(self, phase: Phase) -> list[Leg]:
        if phase.orbit is None:
            return []
        end = self.ends[phase]
        length = end.time if end else phase.stop - phase.start
        parts = phase.orbit.legs(length)
        stops = [*(start for start, _ in parts[1:]), length]
        return [Leg(orbit, phase.start, start, stop) for (start, orbit), stop in zip(parts, stops, strict=True)]

    def legs_of(self, phase: Phase) -> list[Leg]:
        return self._legs[phase]

    @property
    def legs(self) -> list[tuple[Phase, Leg | None, float]]:
        """Each with the mission time at which it begins. An ambient is a phase with no leg."""
        found: list[tuple[Phase, Leg | None, float]] = []
        for phase, legs in self._legs.items():
            found += [(phase, leg, leg.origin + leg.start) for leg in legs] or [(phase, None, phase.start)]
        return found

    @property
    def bodies(self) -> int:
        """The most that warm the craft at once."""
        return max((len(leg.orbit.warmed_by) for legs in self._legs.values() for leg in legs), default=1)

    def check_ends(self) -> None:
        for phase, end in self.ends.items():
            if end is None:
                continue
            times = [time for time, may_wait in self.departures if may_wait or time >= phase.start]
            if not any(time <= phase.start + end.time + TICK for time in times):
                raise phase.fault(end.reason)

    def arrival(self, time: float | None, altitude: float) -> Arrival:
        """Where the OEM that is flown at that time comes down; with no time, the last one. Raises ValueError."""
        flown = [phase for phase in self._phases if isinstance(phase.orbit, EphemerisOrbit)]
        if time is not None:
            flown = [phase for phase in flown if phase.start - TICK <= time <= phase.stop + TICK]
        if not flown:
            raise ValueError("the craft is on no OEM then")
        phase = flown[-1]
        leg, since = self._legs[phase][-1], 0.0 if time is None else time - phase.start
        if since > leg.stop + TICK:
            raise ValueError(f"its OEM has ended by then, {phase.start + leg.stop:.3f} s into the mission")
        found = arrival_of(leg.orbit, min(max(since, leg.start), leg.stop), leg.stop, altitude)
        return found._replace(time=phase.start + found.time)
