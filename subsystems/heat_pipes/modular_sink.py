"""The modular heat sink: a baseplate, a transport pipe with a wax canister, and a diode to the structure."""

from dataclasses import replace

import cosim
from subsystems.heat_pipes.pipe import HeatPipe
from subsystems.heat_pipes.pipe_parameters import Section, curve_in_fahrenheit
from subsystems.heat_pipes.report import INCH, POUND, REPORT, fahrenheit
from subsystems.materials import MELTING, SOLIDS, Melting
from subsystems.node import initial_temperature
from subsystems.solid_limits import MELTS_AT

_ALUMINIUM = SOLIDS["aluminium"].specific_heat
_EVAPORATOR, _CONDENSER, _CANISTER = 7 * INCH, 6 * INCH, 20.6 * INCH  # the diode's ends are 6 in too
_DIODE_EVAPORATOR_BORE = 0.333 * INCH
_FLANGE = 0.1 * POUND * _ALUMINIUM  # J/K, assumed
_LONGEST = 30 * 86400.0  # s; the time left with no load

# degF and W, as the report predicts them. The transport pipe's tunnel primes at 75 degF, where it
# was filled; its first point is the load that the system carried in its coldest test.
_TRANSPORT_CAPACITY = curve_in_fahrenheit([(-40, 40), (-20, 65), (40, 178), (70, 147), (75, 287), (140, 165)])
_DIODE_PREDICTED, _DIODE_ON_THE_BENCH = [(-40, 40), (110, 85)], [(-40, 20), (110, 60)]
_SCORCHING = 150.0  # K above its melting point, where a wax nears its boiling point; assumed


class ModularHeatSink(cosim.Subsystem):
    """A baseplate that sinks to the structure through a diode heat pipe, and to wax when the structure is hot.

    The wax refreezes through the diode once the structure has cooled. Wax and canister are at one
    temperature, as the tests found them within 2 degF. The unit loses no heat but through its ports.
    The transport pipe has its predicted capacity, and the diode what the bench measured. Both are level.
    """

    class Parameters(cosim.Parameters):
        power: cosim.Profile = cosim.profile("W", "the load on the baseplate", default="40 W", source=REPORT)
        structure: cosim.Profile | str | None = cosim.terminal(
            "the structure: a temperature or a port; else link to its own port", default=None
        )
        material: str = cosim.choice(MELTING, "the wax", default="myristic_acid", source=REPORT)
        wax_mass: float = cosim.quantity("kg", "the mass of the wax", default="3.5 lb", source=REPORT, above=0)
        canister_mass: float = cosim.quantity(
            "kg", "the aluminium of fins and shell", default="2.5 lb", source="assumed, from the fins", at_least=0
        )
        canister_conductance: float = cosim.quantity(
            "W/K", "the conductance from pipe to wax", default="185 Btu/hr/degF", source=REPORT, above=0
        )
        baseplate_mass: float = cosim.quantity(
            "kg", "the aluminium of the baseplate", default="1 lb", source="assumed", above=0
        )
        joint_coefficient: float = cosim.quantity(
            "W/m^2/K", "the contact in its three bolted joints", default="1000 Btu/hr/ft^2/degF", source=REPORT, above=0
        )
        flange_width: float = cosim.quantity(
            "m",
            "the width of those joints",
            default="0.87 in",
            source="calibrated to the report's 2.9 W/degF from end to end",
            above=0,
            us_unit="in",
        )
        reverse_conductance: float = cosim.quantity(
            "W/K", "the diode's leak while it blocks", default="0.00955 W/degF", source=REPORT, above=0
        )
        diode_capacity_left: float = cosim.fraction(
            "the share of its predicted 40 to 85 W that the diode has; unless given, the bench's 20 to 60 W",
            default="70.6 %",
            source=f"{REPORT}: the bench's share at 110 degF",
            live=True,
        )
        diodes: int = cosim.count("the diodes side by side", default=1, source=REPORT, at_least=1, at_most=100)
        initial_temperature: float = initial_temperature()

    p: Parameters
    ports = {"baseplate": "the equipment's mounting plate", "structure": "the diode's foot", "wax": "the canister"}
    channels = {
        "baseplate_temperature": cosim.Channel("K", "the temperature of the baseplate"),
        "wax_temperature": cosim.Channel("K", "the temperature of the wax"),
        "melted": cosim.Channel("", "the share of the wax that is liquid", share=True),
        "time_left": cosim.Channel("s", "how long the wax would last alone at the present load; at most 30 days"),
        "diode_heat": cosim.Channel("W", "the heat to the structure"),
        "power": cosim.Channel("W", "its load"),
        "capacity_used": cosim.Channel("", "the share of the wax that is spent", share=True),
    }
    faults = {
        "diode": "the diode loses its fluid, so the wax takes the load for good",
        "shut_off": "the diode no longer blocks, so a hot structure heats the wax",
        "transport": "the transport pipe loses its fluid, which cuts the baseplate off",
    }

    def build(self) -> None:
        p, net = self.p, self.net
        material = self._wax_with_canister()
        baseplate = net.node(p.baseplate_mass * _ALUMINIUM, p.initial_temperature)
        wax = net.enthalpy_node(material.curve, p.wax_mass, p.initial_temperature)
        structure = net.node(_FLANGE, p.initial_temperature) if p.structure is None else self.terminal("structure")
        for name, node in (("baseplate", baseplate), ("structure", structure), ("wax", wax)):
            self.expose(name, node)
        self.publish("baseplate_temperature", baseplate.temperature)
        self.publish("wax_temperature", wax.temperature)
        self.publish("power", net.heat(baseplate, self.signal("power")))
        self.draw_power(cosim.maximum(self.signal("power"), 0.0))
        self.require("baseplate_temperature", "the baseplate melts", at_most=MELTS_AT["aluminium"])
        self.warn_when(
            wax.temperature > material.melts_to + _SCORCHING,
            f"its wax is {_SCORCHING:.0f} K past its melt. It would boil and burst its can, which is not modelled.",
        )
        melted = self.publish("melted", material.melted(wax))
        transport, diode = self._add_pipes(baseplate, wax, structure)
        self.publish("diode_heat", diode.heat_out)
        load = baseplate.heat + transport.heat_in + cosim.maximum(-diode.heat_in, 0.0)
        self.publish("time_left", self._time_left(material, wax, baseplate, load))
        self.gauge("melted", "wax", empty=1.0, full=0.0)
        self.log_when(melted > 1e-3, "melting", "frozen", rearm=melted <= 0.0)
        self.log_when(melted >= 1.0, "spent", rearm=melted < 0.99)

    def _wax_with_canister(self) -> Melting:
        """The canister's heat capacity is counted with each kilogram of wax."""
        wax, metal = MELTING[self.p.material], _ALUMINIUM * self.p.canister_mass / self.p.wax_mass
        return replace(
            wax,
            solid_specific_heat=wax.solid_specific_heat + metal,
            liquid_specific_heat=wax.liquid_specific_heat + metal,
        )

    def _add_pipes(self, baseplate: cosim.Node, wax: cosim.Node, structure: cosim.Node) -> tuple[HeatPipe, HeatPipe]:
        p = self.p
        joint = p.joint_coefficient * p.flange_width  # W/K for each metre
        coupling = self.net.node(2 * _FLANGE, p.initial_temperature)  # the two flanges that join the pipes
        half_joint = 2 * joint * _CONDENSER
        transport = self.add(
            "transport",
            HeatPipe,
            evaporators=[Section.on(baseplate, _EVAPORATOR, joint * _EVAPORATOR)],
            condensers=[
                Section.on(coupling, _CONDENSER, half_joint),
                Section.on(wax, _CANISTER, p.canister_conductance),
            ],
            capacity_curve=_TRANSPORT_CAPACITY,
            capacity_left=1 - self.failed("transport"),
            initial_temperature=p.initial_temperature,
        )
        length = p.diodes * _CONDENSER
        curve, left = self._diode_rating(cosim.Deferred(lambda: diode.vapour.temperature))
        diode: HeatPipe = self.add(
            "diode",
            HeatPipe,
            evaporators=[Section.on(coupling, length, p.diodes * half_joint, _DIODE_EVAPORATOR_BORE)],
            condensers=[Section.on(structure, length, joint * length)],
            diode=True,
            reverse_conductance=p.diodes * p.reverse_conductance,
            capacity_curve=curve_in_fahrenheit((degrees, p.diodes * watts) for degrees, watts in curve),
            capacity_left=(1 - self.failed("diode")) * left,
        )
        diode.stuck_open.add(self.failed("shut_off"))
        return transport, diode

    def _diode_rating(self, vapour: cosim.Signal) -> tuple[list[tuple[int, int]], cosim.Value]:
        """Its curve, and the share of that which it has. Until the timeline gives a share, it is as on the bench."""
        left = self.signal("diode_capacity_left")
        if "diode_capacity_left" in self.p.model_fields_set:
            return _DIODE_PREDICTED, left
        if cosim.constant_of(left) is not None:
            return _DIODE_ON_THE_BENCH, 1.0
        bench, predicted = (
            cosim.Table([fahrenheit(degrees) for degrees, _ in curve], [watts for _, watts in curve])(vapour)
            for curve in (_DIODE_ON_THE_BENCH, _DIODE_PREDICTED)
        )
        return _DIODE_PREDICTED, cosim.where(abs(left - self.p.diode_capacity_left), left, bench / predicted)

    def _time_left(
        self, material: Melting, wax: cosim.EnthalpyNode, baseplate: cosim.Node, load: cosim.Signal
    ) -> cosim.Signal:
        """The heat that would finish the melt, over the load. The baseplate must warm with the wax."""
        to_melt = self.p.wax_mass * (material.enthalpy_of_melting - wax.specific_enthalpy)
        to_warm = baseplate.state.capacity * (material.melts_to - wax.temperature)
        room = cosim.maximum(to_melt + to_warm, 0.0)
        return cosim.minimum(room / cosim.maximum(load, 1e-9), _LONGEST)
