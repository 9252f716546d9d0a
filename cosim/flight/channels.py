"""What the flight reports."""

from cosim.mission.orbit.flight_plan import AMBIENT, ORBIT, PHASES, SITE
from cosim.modelling.workspace import Published, Workspace
from cosim.network.signals import Signal
from cosim.parameters.channels import Channel
from environment.attitude import MODES

SECTION_CHANNELS = {
    ORBIT: {
        "altitude": Channel("m", "the height above the body's sphere", us_unit="nmi"),
        "beta": Channel("rad", "the Sun's angle to the orbit plane"),
        "sunlit": Channel("", "the visible share of the Sun's disc", share=True),
        "attitude": Channel("", "the attitude's mode", states=MODES),
    },
    SITE: {
        "sun_elevation": Channel("rad", "the angle of the Sun's centre above the horizon"),
        "ground_temperature": Channel("K", "the surface of the open ground"),
    },
    AMBIENT: {
        "pressure": Channel("Pa", "the air's pressure round the craft, wherever it is"),
        "temperature": Channel("K", "the walls and the air"),
    },
    PHASES: {"current": Channel("", "the phase that the mission is in")},
}


def publish(workspace: Workspace, section: str, name: str, signal: Signal, gate: Signal | None = None) -> None:
    """A subsystem that has the section's name keeps its own channels. Limits apply only while `gate` is 1."""
    address, channel = f"{section}.{name}", SECTION_CHANNELS[section][name]
    if section == PHASES and (plan := workspace.mission.flight):
        channel = Channel("", channel.meaning, states=tuple(phase.name for phase in plan.phases))
    if address not in workspace.channels:
        workspace.channels[address] = Published(signal, channel)
        if gate is not None:
            workspace.gates[address] = gate
