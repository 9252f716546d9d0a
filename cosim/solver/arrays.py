"""The arrays that Python and the kernel share.

Every signal has a slot in `Tape.values`: the states first, then time, then constants and
variables, then one slot for the result of each operation, then the outputs of linear maps.
Indices are unsigned, which spares the kernel a check on each access.
"""

from typing import Any, NamedTuple, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
INDEX = np.uint32
BUNDLE = 4
LANES = 4  # moments within a step at which the probes are worked out together

# What Python asks of the kernel.
TO_ADVANCE, TO_LINEARISE = range(2)
# Why the kernel returned.
REACHED, PAUSED, CROSSED, STALLED, STORM, NOT_FINITE, BELOW_ZERO, UNBALANCED = range(8)
# What has happened since the last step.
UNCHANGED, BENT, JUMPED = range(3)
# Sections of the tape, by who needs them. Held operations change only when a variable does.
# They are NumPy integers because numba compiles a function anew for each Python literal passed.
HELD, FOR_BOTH, FOR_RATES, FOR_PROBES, UNUSED = cast("list[int]", np.arange(5))
# Rows of `Model.work`, after those of the stages. Within a step, at the fraction x of it,
# y = START + x (RISE + (1 - x) (BOW + x (SKEW + x WAVE))).
STAGES = 8
START, RISE, BOW, SKEW, WAVE, RATE, WEIGHT, SPARE, WORK_ROWS = range(STAGES, STAGES + 9)
# The routines that can be generated for one network.
ADD_RATES, LINEARISE, FACTORISE, SOLVE, PROBE, ROUTINES = range(6)
# The columns of `Tape.in_use`: the span of x that the piece serves, and then its knot and coefficients.
SERVES_FROM, SERVES_BELOW, PIECE, IN_USE_COLUMNS = 0, 1, 2, 8
# The columns of `Tape.maps`.
FIRST_INPUT, END_INPUT, FIRST_WEIGHT, FIRST_OUTPUT, END_OUTPUT = range(5)


def _record(floats: str, integers: str) -> np.dtype[np.void]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype(fields)


# A table's pieces are rows `start` to `stop` of `Tape.pieces`. Lookups stay between `low` and
# `high`, which for a schedule bound its present smooth span.
TABLE_RECORD = _record("origin period next_break longest_step", "start stop low high cursor cycle offset_slot")
# An armed watch fires when sign x the value in its slot rises above `level`.
WATCH_RECORD = _record("sign level", "slot probe armed")
# `value` is signed so that larger is worse. It is judged while the gate is positive.
LIMIT_RECORD = _record(
    "worst worst_time first_violation time_in_violation excursion longest_excursion",
    "value_probe excess_probe gate_probe",
)
# A probe may pass the value in `level_slot`. `splits` counts the spans that this has ended in one `stretch`.
# The levels that depend on a corner are listed in `Hazards.above`, from `first_above` to `end_above`.
LEVEL_RECORD = _record("", "probe level_slot stretch splits first_above end_above")
STATUS_RECORD = _record(
    "time tolerance duration step longest_step next_break step_window flip_window last_ideal last_trend",
    "change cause culprit steps rejections free_steps flips rows fresh massless stretch moment cone_of cone_size cones",
)


class Tape(NamedTuple):
    values: Array
    operands: Array  # for each slot three slots and its operation; the third of a lookup or a map is its number
    runs: Array  # operation, first slot and end slot of each run of like operations
    sections: Array  # the first run of each section, and the end
    tables: Array  # schedules first
    pieces: Array
    in_use: Array  # for each table, a copy of the piece that was last looked up
    maps: Array
    map_inputs: Array
    gradient: Array  # three partials for each slot, a 0 and a 1, the maps' weights by columns, then products


class Rates(NamedTuple):
    """capacity x d(state)/dt is a weighted sum of slots, held by rows."""

    rows: Array  # state, first term and end term
    slots: Array
    weights: Array
    steady: Array  # for each state, the sum of its terms that are held
    steady_terms: Array  # state, slot
    steady_weights: Array
    capacity: Array
    scale_slots: Array


class Jacobian(NamedTuple):
    """The chain rule, unrolled over `Tape.gradient`, and then summed into `matrix`."""

    chain: Array  # to, by, of, plus: gradient[to] = gradient[by] x gradient[of] + gradient[plus]
    entries: Array  # place in the matrix, place in the gradient
    entry_weights: Array
    matrix: Array  # diagonal, upper, lower, rows of the passive states, then d(rate)/dt


class Sweep(NamedTuple):
    """A triangular factor in an order to substitute in, as bundles of BUNDLE entries of one row."""

    rows: Array
    columns: Array
    places: Array  # in the factor; a short bundle is filled up with the zero at its end
    weights: Array


class Factors(NamedTuple):
    """L D U of the coupled states. L is held by columns, in the same pattern as U's rows.

    Passive states, which no rate depends on, come after the coupled ones and need no factors.
    Last come those whose rates are held. They move in straight lines, and `inverse_diagonal` ends before them.
    """

    starts: Array
    columns: Array
    left_starts: Array
    left: Array  # for each entry left of the diagonal: its column, and its place in `lower`
    forward: Sweep
    backward: Sweep
    passive: Array  # state, first entry and end entry of each passive row that has any
    passive_columns: Array
    inverse_diagonal: Array
    upper: Array
    lower: Array
    scratch: Array


class Probes(NamedTuple):
    """The slots that are followed within each step. The channels' come first."""

    slots: Array
    within: Array  # for each lane, the states that the probes read, and the time
    lanes: Array  # as `Tape.values`, with a number for each lane
    samples: Array  # a row for the start of a span, and one for each lane
    envelope: Array  # bounds below and above each probe within the span
    statistics: Array  # rows of min, max, integral and final, with a column for each channel
    survey: Array  # fractions of the step, and one probe's values there
    switches: Array  # slot, probe of the condition that flips it
    watches: Array
    limits: Array
    temperatures: Array  # slots that must stay above absolute zero
    history: Array  # rows of time and channels; it has none when no history is kept
    moments: Array  # the times of the history's rows; with none, the kernel chooses them


class Hazards(NamedTuple):
    """Where a condition could come true and false again between two samples."""

    levels: Array  # whole conditions, then the comparisons within them, then corners within those
    starts: Array  # of the comparisons, and of the corners
    above: Array
    unfelt: Array  # levels whose probes follow time in ways that no state feels
    phases: Array  # probes whose sine is taken
    schedules: Array  # tables whose peaks no state feels


class Cone(NamedTuple):
    """Room to list the slots that one probe depends on."""

    slots: Array
    stack: Array
    marks: Array


class Model(NamedTuple):
    tape: Tape
    rates: Rates
    jacobian: Jacobian
    factors: Factors
    probes: Probes
    hazards: Hazards
    cone: Cone
    work: Array  # the stepper's vectors, by rows
    first_steps: Array  # for each cause of a jump, the step that worked after it last time
    status: Array
    routines: Array  # the address of each generated routine, or 0 where the tape serves
    addresses: Array  # of the arrays that those routines use
