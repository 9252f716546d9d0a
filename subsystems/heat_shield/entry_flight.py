"""The agent that flies a shield's entries, and judges how each ends."""

import math

import cosim
from environment.bodies import EARTH, SUN
from environment.entry import Trajectory, Vehicle, fly
from subsystems.heat_shield.assumed_air import landing_time
from subsystems.heat_shield.descent import HOW_TO_ENTER, Descent, Entry

PHASES = ("waiting", "entering", "landed", "skipped", "aloft")
_VEHICLE = ("vehicle_mass", "diameter", "nose_radius", "drag_coefficient")
_GLOWING_SHOCK = 10e3  # m/s; from about here the shock layer's radiation is no longer small
_MOMENT = 1e-4  # s; so that it acts before a phase or the mission ends
_LONGEST_SKIP = 3600.0  # s; assumed. A longer coast between two entries needs its own sunlight.
_LIGHTEST = 0.01  # kg/m^2 of ballistic coefficient; lighter things stop in air too thin for the model


class EntryFlight:
    """A later entry takes over from one that is still under way."""

    def __init__(self, shield: cosim.Subsystem) -> None:
        self._shield, self._env, self._mission, net = shield, shield.env, shield.mission, shield.net
        self.orders = [(event, event.order) for event in shield.events if isinstance(event.order, Entry)]
        self.phase, self.landed, self.stranded = net.variable(), net.variable(), net.variable()
        self.given_flux, self._entries = net.schedule(), 0
        self.descent = self._plan_descent()

    def _plan_descent(self) -> Descent:
        p = self._shield.p
        flown = [self._planned(event, order) for event, order in self.orders if order.heat_flux is None]
        for key in _VEHICLE if flown else ():
            if getattr(p, key) is None:
                self._shield.refuse(key, f"is missing. An entry that is flown needs all of {', '.join(_VEHICLE)}.")
        if flown and p.ballistic_coefficient < _LIGHTEST:
            message = f"{p.vehicle_mass:g} kg is under {_LIGHTEST:g} kg for each m^2 of drag area. Check the diameter."
            self._shield.refuse("vehicle_mass", message)
        altitude, speed = (flown[0].altitude, flown[0].speed or 0.0) if flown else (0.0, 0.0)
        return Descent(self._shield, altitude, speed)

    def _planned(self, event: cosim.Event, order: Entry) -> Entry:
        try:
            return self._joined(order, None if event.timing.waits else event.timing.at or 0.0)[0]
        except ValueError as error:
            message = f"is missing, and the entry cannot go on from an OEM: {error}. {HOW_TO_ENTER}"
            self._shield.refuse("speed", message, event)

    def _joined(self, order: Entry, time: float | None) -> tuple[Entry, float | None]:
        """With its state from the OEM, if it has none; and when it begins."""
        if not order.joins_oem:
            return order, time
        if not self._mission.has_place:
            raise ValueError("the mission has none")
        state = self._shield.orbit.arrival(time, order.altitude)._asdict()
        begins = state.pop("time")
        return order.model_copy(update=state), begins

    def fly(self, order: Entry) -> cosim.Agent:
        try:
            order, begins = self._joined(order, self._env.now)
        except ValueError as error:
            raise cosim.SimulationError(self._env.now, self._shield.name, f"its entry has no state: {error}.") from None
        self._entries += 1
        number = self._entries
        if begins is not None and begins > self._env.now:
            yield self._env.at(begins - _MOMENT)
            self._shield.log("interface", f"{order.altitude / 1e3:.0f} km, {(order.speed or 0) / 1e3:.4g} km/s")
        if number != self._entries:
            return
        lasts, outcome = self._begin(order)
        left = self._mission.duration - _MOMENT - self._env.now
        if outcome == "skipped" and lasts > left:  # the mission's end does not undo it
            self.stranded.set(1.0)
        if lasts < math.inf:
            yield self._env.timeout(lasts)
            if number == self._entries:  # else a later entry has taken over
                yield from self._end(outcome, lasts)

    def _begin(self, order: Entry) -> tuple[float, str]:
        """Returns how long it lasts, and its outcome."""
        now = self._env.now
        if self._mission.has_place:
            self._shield.orbit.leave(self._shield.p.ambient_temperature)
        self._set_phase("entering")
        self.descent.begin(order, now)
        self.given_flux.follow(order.heat_flux.course if order.heat_flux else cosim.Course.constant(0.0), now)
        if order.heat_flux is None:
            path = self._trajectory(order)
            self.descent.follow(path, now)
            self._doubt_early_end(now + float(path.time[path.heat_flux.argmax()]))
            return float(path.time[-1]), str(path.outcome)
        return landing_time(order.heat_flux), "landed"

    def _doubt_early_end(self, peak: float) -> None:
        if peak > self._mission.duration:
            self._shield.warn(
                f"the mission ends before the entry's heating peaks, at {cosim.clock(round(peak))}. "
                "Lengthen it, and leave time for the heat to soak through."
            )

    def _trajectory(self, order: Entry) -> Trajectory:
        p = self._shield.p
        assert p.nose_radius and order.speed and order.angle is not None
        glows = f"at {order.speed / 1e3:.3g} km/s the shock layer radiates"
        if order.speed > _GLOWING_SHOCK and not p.shock_radiation:
            self._shield.warn(f"{glows}, and that heating is left out. Add `shock_radiation: true`.")
        elif order.speed > _GLOWING_SHOCK and not (order.speed <= 16e3 and 0.3 <= p.nose_radius <= 3):
            self._shield.warn(f"{glows}, but the relation for that is for noses of 0.3 to 3 m, up to 16 km/s.")
        body = self._mission.flight.body_at(self._env.now) if self._mission.flight else None
        if body is not None and body not in (EARTH, SUN):
            fix = "Elsewhere, give a heat_flux."
            self._shield.warn(f"the orbit is round {body.title}, but the entry is flown at Earth. {fix}")
        vehicle = Vehicle(p.ballistic_coefficient, p.nose_radius, p.lift_to_drag, order.bank)
        return fly(vehicle, order.speed, order.angle, order.altitude, order.bearing)

    def _end(self, outcome: str, lasted: float) -> cosim.Agent:
        state = f"{self.descent.altitude.value / 1e3:.0f} km and {self.descent.speed.value / 1e3:.3g} km/s"
        self.descent.stop(landed=outcome == "landed")
        self._set_phase(outcome)
        self._shield.log(outcome, state if outcome == "skipped" else "")
        unflown = "The rest of its flight, and its heating, are left out."
        if outcome == "aloft":
            self._shield.warn(f"the entry is still aloft after {lasted:.0f} s, at {state}. {unflown}")
        elif outcome == "skipped":
            yield from self._await_next_entry(f"the entry skips out after {lasted:.0f} s, at {state}. {unflown}")

    def _await_next_entry(self, skip: str) -> cosim.Agent:
        """An entry that waits for a condition counts only if it comes."""
        number, now, end = self._entries, self._env.now, self._mission.duration
        events = [event for event, _ in self.orders]
        soonest = min(
            (next((time for time in event.starts(end) if time >= now), math.inf) for event in events), default=math.inf
        )
        if soonest == math.inf and any(event.timing.waits for event in events):
            yield self._env.at(end - _MOMENT)
        if soonest == math.inf and number == self._entries:
            self.stranded.set(1.0)
            self._shield.warn(f"{skip} Steepen it, or bank.")
        elif now + _LONGEST_SKIP < soonest < math.inf:
            self._shield.warn(
                f"{skip} No sunlight falls until the next entry, unless a phase gives the coast its orbit."
            )

    def _set_phase(self, phase: str) -> None:
        self.phase.set(PHASES.index(phase))
        self.landed.set(phase == "landed")
