"""What the summary, the dashboard, the report and JUnit all say of a run, so that they agree."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from cosim.mission.mission import Mission
from cosim.parameters.channels import Channel
from cosim.results.clock import clock, span
from cosim.results.ledgers import Gauge
from cosim.results.limits import LimitResult
from cosim.results.phases import phase_at
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.run.capacity_words import in_phase, what_runs_out

CURRENT_PHASE = "phases.current"
# Each with a channel that stands beside it, and so tells it from another of its name.
_VITAL = {"humidity": "dew_point", "dew_point": "humidity", "core_temperature": "stored_heat", "load": "unserved"}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def title(mission: Mission) -> str:
    return f"{mission.name}, case {mission.case}" if mission.case else mission.name


def verdict(result: Result, strict: bool = False) -> str:
    return "PARTIAL" if result.partial else "PASS" if result.held and not (strict and result.warnings) else "FAIL"


def tally(limits: Sequence[LimitResult]) -> str:
    broken, whole = sum(not limit.held for limit in limits), counted(len(limits), "limit")
    return f"{broken} of {whole} broken" if broken else f"{len(limits)} of {whole} held" if limits else "no limits"


def with_warnings(warnings: Sequence[str], strict: bool = False) -> str:
    """The end of a headline."""
    barred = ", which --strict does not allow" if strict else ""
    return f", with {counted(len(warnings), 'warning')}{barred}" if warnings else ""


def outcome(result: Result, strict: bool = False) -> str:
    warned = with_warnings(result.warnings, strict)
    if result.partial:
        stopped = f"Stopped at {clock(result.flown)} of {span(result.mission.duration)}, so there is no verdict"
        return f"{stopped}; {tally(result.limits)} until then{warned}."
    judged = [limit for limit in result.limits if not limit.never_applied]
    if unjudged := len(result.limits) - len(judged):
        warned = f"; {unjudged} {'more ' * bool(judged)}never applied{warned}"
    held = tally(judged) if judged or not unjudged else "no limit was judged"
    return f"{held.capitalize()} over {span(result.flown)}{warned}."


def crux(result: Result, units: str) -> str:
    """The first limit to break, or else the temperature that came nearest to a limit of the mission's own."""
    if broken := [limit for limit in result.limits if not limit.held]:
        first = min(broken, key=lambda limit: limit.first_violation or 0.0)
        cause = f" ({first.meaning})" if first.meaning else ""
        time = first.first_violation or 0.0
        phase = phase_at(result.phases, time).name if result.phases else None
        return f"First to break: {first.channel}{cause}, at {clock(time)}{in_phase(phase)}."
    judged = [limit for limit in result.limits if limit.margin is not None and limit.channel in result.channels]
    temperatures = [limit for limit in judged if result.channels[limit.channel].channel.unit == "K"]
    temperatures = [limit for limit in temperatures if not limit.meaning]
    if len(temperatures) < 2:
        return ""
    nearest = min(temperatures, key=lambda limit: (limit.margin or 0.0) - limit.required_margin)
    margin, allowed = LimitWords.of(nearest, result, units).margin, nearest.first_violation is not None
    margin += " (briefly, as allowed)" if allowed else ""
    return f"Thinnest temperature margin: {nearest.channel}, {margin}{in_phase(nearest.phase)}."


def headline(result: Result, units: str, strict: bool = False) -> list[str]:
    """Did it hold, where is the margin thinnest, and what runs out first."""
    sentences = (outcome(result, strict), crux(result, units), *what_runs_out(result))
    return [sentence for sentence in sentences if sentence]


@dataclass(frozen=True)
class LimitWords:
    """`worst`, `margin` and `at` are empty for a limit that never applied."""

    bound: str
    worst: str
    margin: str
    at: str
    terms: list[str]  # what the limit asks besides its bound
    violation: str

    @classmethod
    def of(cls, limit: LimitResult, result: Result, units: str) -> "LimitWords":
        """The run must have begun."""
        channel = result.channels[limit.channel].channel
        value, margin = (Display.of_channel(channel, units, difference) for difference in (False, True))
        terms = {
            f"must keep {margin.text(limit.required_margin)}": limit.required_margin,
            f"during {', '.join(limit.during)}": limit.during,
            f"after {span(limit.after)}": limit.after and not _is_phase_edge(limit.after, limit, result),
            f"until {span(limit.until or 0.0)}": limit.until and not _is_phase_edge(limit.until, limit, result),
            f"while {limit.condition}": limit.condition,
            f"allows {span(limit.allow)}": limit.allow,
        }
        return cls(
            bound=f"{limit.bound} {value.text(limit.limit)}",
            worst="" if limit.worst is None else value.text(limit.worst),
            margin="" if limit.margin is None else margin.text(limit.margin, signed=True),
            at="" if limit.time is None else clock(limit.time),
            terms=[words for words, applies in terms.items() if applies],
            violation=_violation(limit),
        )


def _is_phase_edge(time: float, limit: LimitResult, result: Result) -> bool:
    return any(time in (phase.start, phase.stop) for phase in result.phases if phase.name in limit.during)


def _violation(limit: LimitResult) -> str:
    if limit.first_violation is None:
        return ""
    what = limit.meaning or ("inside its margin" if (limit.margin or 0.0) > 0 else "violated")
    lasted = f"{what} from {clock(limit.first_violation)}, for {span(limit.time_in_violation)} in all"
    return f"{lasted}, as allowed" if limit.held else lasted


def store_name(gauge: Gauge) -> str:
    return gauge.channel.rpartition(".")[0]


def share_left(gauge: Gauge, level: float) -> float:
    """Above 1 in a store that has no capacity and has gained."""
    return max((level - gauge.empty) / (gauge.full - gauge.empty), 0.0) if gauge.full != gauge.empty else 0.0


def amount_left(gauge: Gauge, channel: Channel, level: float, units: str) -> str:
    if channel.unit:
        return Display.of_channel(channel, units, difference=True).text(abs(level - gauge.empty))
    return f"{100 * share_left(gauge, level):z.0f} %"


def closure(result: Result) -> str:
    """How well the worst of the ledgers closes, as a share of what passed through it."""
    worst = max(ledger.imbalance for ledger in result.ledgers.values())
    return f"to {worst:.0e}" if worst else "exactly"


def is_temperature(channel: Channel) -> bool:
    return channel.unit == "K" and not channel.difference


def main_temperatures(channels: Mapping[str, Channel]) -> list[str]:
    """All of them, with those of whole subsystems before those of their parts."""
    return sorted((name for name, channel in channels.items() if is_temperature(channel)), key=lambda n: n.count("."))


def is_activity(channel: str) -> bool:
    """A channel with states that is called `activity` says what a crew member is doing."""
    return channel.endswith(".activity")


def vital_signs(channels: Collection[str]) -> list[str]:
    """The channels of the air, the crew and the power that are worth a place with or without a limit."""

    def is_vital(name: str) -> bool:
        owner, _, last = name.rpartition(".")
        is_part = f"{owner.rpartition('.')[0]}.{last}" in channels  # a crew speaks for its members
        return last in _VITAL and f"{owner}.{_VITAL[last]}" in channels and not is_part

    return [name for name in channels if is_vital(name)]


def mode_name(channel: str) -> str:
    return channel.split(".")[-2] if is_activity(channel) else channel.removesuffix(".on")


def state_name(channel: Channel, state: int) -> str:
    return channel.states[state] if 0 <= state < len(channel.states) else str(state)
