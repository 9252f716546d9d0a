"""What `describe`, the reference and the schema say of each section of a mission."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from cosim.flight.channels import SECTION_CHANNELS
from cosim.mission.initial import Initial
from cosim.mission.keys import LimitKeys, Link, Timing
from cosim.mission.orbit.keys import AttitudeKeys, EnvironmentKeys, OrbitKeys
from cosim.mission.orbit.place_keys import AmbientKeys, PhaseKeys, SiteKeys
from cosim.parameters.channels import Channel
from cosim.parameters.declarations import Parameters
from cosim.simulation import links
from cosim.studies.fit.keys import MeasuredKeys
from cosim.studies.monte_carlo.uncertainty import STUDY_SECTIONS


@dataclass(frozen=True)
class Section:
    holds: str
    models: Mapping[str, type[Parameters]] = field(default_factory=dict)  # by the title of their listing
    channels: Mapping[str, Channel] = field(default_factory=dict)
    example: str = ""


_EACH = "Keys of each"
_BY_NAME = "as a list or as a mapping by name"
SECTIONS = {
    "extends": Section("a file or shipped mission that this one is merged over"),
    "plugins": Section("Python files that define types"),
    "orbit": Section("the path of the craft, or the word `deep_space`", {"Keys": OrbitKeys}, SECTION_CHANNELS["orbit"]),
    "site": Section("a place on the Moon, in place of an orbit", {"Keys": SiteKeys}, SECTION_CHANNELS["site"]),
    "ambient": Section(
        "a chamber, a room or the pad, in place of an orbit", {"Keys": AmbientKeys}, SECTION_CHANNELS["ambient"]
    ),
    "phases": Section(f"one place after another, {_BY_NAME}", {_EACH: PhaseKeys}, SECTION_CHANNELS["phases"]),
    "reference_orbit": Section("the orbit by which `orbits` are counted in a mission that flies none"),
    "attitude": Section("how the craft points", {"Keys": AttitudeKeys}),
    "environment": Section("the strength of sunlight, albedo and the planet's infrared", {"Keys": EnvironmentKeys}),
    "initial": Section(
        "the state at the start: `steady`, `periodic` over an orbit, a temperature, or one of these keys",
        {"Keys": Initial},
    ),
    "parameters": Section(
        "values by name, used anywhere as `$name`; the address of one is `parameters.name`", example="{bolt: 0.3 W/K}"
    ),
    "cases": Section(
        "named sets of overrides, for `--case` and `cosim sweep`",
        example="{hot: {environment.case: hot, box.power: 7 W}, cold: {environment.case: cold}}",
    ),
    "subsystems": Section("the hardware, by name, each with a `type`"),
    "links": Section(f"paths for heat between ports, {_BY_NAME}", {_EACH: Link}, links.CHANNELS),
    "timeline": Section(f"the events, {_BY_NAME}", {_EACH: Timing}),
    "limits": Section("for each channel, a limit or a list of them", {_EACH: LimitKeys}),
    "uncertain": Section(
        "what `cosim study` varies, by address",
        {f"Keys of a {kind}": STUDY_SECTIONS[kind] for kind in ("distribution", "failure", "correlation")},
    ),
    "require": Section("what `cosim study` demands", {"Keys": STUDY_SECTIONS["require"]}),
    "measured": Section(f"the tests and passes for `cosim fit`, {_BY_NAME}", {_EACH: MeasuredKeys}),
}
