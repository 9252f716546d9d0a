"""The probes at four moments at once, on the tape: each operation is then looked up once, and not four times."""

from cosim.network import signals as op
from cosim.solver.arrays import END_INPUT, FIRST_INPUT, FOR_BOTH, FOR_PROBES, LANES, Array, Model
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.lookups import piece_at
from cosim.solver.kernel.operations import cubic, operate
from cosim.solver.kernel.tape import apply_map, first_moving


@compiled
def spread_held(m: Model) -> None:
    """Give every lane what is held."""
    values, wide = m.tape.values, m.probes.lanes
    for slot in range(unsigned(m.work.shape[1] + 1), unsigned(first_moving(m.tape))):
        for lane in range(LANES):
            wide[unsigned(LANES) * slot + unsigned(lane)] = values[slot]


@inlined
def _lanes_of(wide: Array, slot: int) -> tuple[float, float, float, float]:
    at = unsigned(LANES) * slot
    return wide[at], wide[at + unsigned(1)], wide[at + unsigned(2)], wide[at + unsigned(3)]


@inlined
def _operate_on(wide: Array, of: Array, operation: int, first: int, end: int) -> None:
    """All is read before anything is written, so that the compiler can use vectors."""
    for i in range(first, end):
        a, b, c = _lanes_of(wide, of[i, 0]), _lanes_of(wide, of[i, 1]), _lanes_of(wide, of[i, 2])
        for lane in range(LANES):
            wide[unsigned(LANES) * i + unsigned(lane)] = operate(operation, a[lane], b[lane], c[lane])


@compiled
def _apply_map(m: Model, number: int) -> None:
    values, wide, record = m.tape.values, m.probes.lanes, m.tape.maps[number]
    inputs = m.tape.map_inputs[record[FIRST_INPUT] : record[END_INPUT]]
    for lane in range(LANES):
        for index in range(len(inputs)):
            values[inputs[index]] = wide[LANES * inputs[index] + lane]
        first, end = apply_map(m.tape, unsigned(number))
        for slot in range(first, end):
            wide[LANES * slot + lane] = values[slot]


@compiled
def _evaluate_section(m: Model, section: int) -> None:  # noqa: C901, PLR0912
    tape, wide = m.tape, m.probes.lanes
    of, runs, in_use = tape.operands, tape.runs, tape.in_use
    for run in range(tape.sections[section], tape.sections[section + 1]):
        operation, first, end = unsigned(runs[run, 0]), unsigned(runs[run, 1]), unsigned(runs[run, 2])
        if operation == op.MULTIPLY:
            _operate_on(wide, of, unsigned(op.MULTIPLY), first, end)
        elif operation == op.ADD:
            _operate_on(wide, of, unsigned(op.ADD), first, end)
        elif operation == op.SUBTRACT:
            _operate_on(wide, of, unsigned(op.SUBTRACT), first, end)
        elif operation == op.DIVIDE:
            _operate_on(wide, of, unsigned(op.DIVIDE), first, end)
        elif operation == op.MINIMUM:
            _operate_on(wide, of, unsigned(op.MINIMUM), first, end)
        elif operation == op.MAXIMUM:
            _operate_on(wide, of, unsigned(op.MAXIMUM), first, end)
        elif operation == op.EXP:
            _operate_on(wide, of, unsigned(op.EXP), first, end)
        elif operation == op.TABLE:
            for i in range(first, end):
                given, offset = _lanes_of(wide, of[i, 0]), wide[unsigned(LANES) * of[i, 1]]
                for lane in range(LANES):
                    x = given[lane] - offset
                    wide[unsigned(LANES) * i + unsigned(lane)] = cubic(piece_at(tape, in_use, of[i, 2], x), x)
        elif operation == op.MAP:
            for i in range(first, end):
                _apply_map(m, of[i, 2])
        else:
            _operate_on(wide, of, operation, first, end)


@compiled
def probe_lanes(m: Model) -> None:
    """As `tape.probe`, from each row of `within` into its row of `samples`."""
    wide, within, samples, slots = m.probes.lanes, m.probes.within, m.probes.samples, m.probes.slots
    states = within.shape[1] - 1
    for state in range(states + 1):
        for lane in range(LANES):
            wide[unsigned(LANES * (state if state < states else m.work.shape[1]) + lane)] = within[lane, state]
    _evaluate_section(m, FOR_BOTH)
    _evaluate_section(m, FOR_PROBES)
    for index in range(len(slots)):
        found = _lanes_of(wide, slots[index])
        for lane in range(LANES):
            samples[lane + 1, index] = found[lane]
