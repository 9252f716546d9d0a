"""One probe's value within a step, from only the operations that it depends on: its cone."""

from cosim.network import signals as op
from cosim.solver.arrays import END_INPUT, FIRST_INPUT, Model
from cosim.solver.kernel.jit import compiled, unsigned
from cosim.solver.kernel.operations import operate
from cosim.solver.kernel.rosenbrock import state_within
from cosim.solver.kernel.tape import evaluate_run, first_moving


@compiled
def _list_cone(m: Model, root: int) -> None:
    """The states and the moving operations under `root`, each after its operands."""
    status, of, (listed, stack, marks) = m.status[0], m.tape.operands, (m.cone.slots, m.cone.stack, m.cone.marks)
    states, moving = m.work.shape[1], first_moving(m.tape)
    status.cones += 1
    size, top, mark = 0, 1, status.cones
    stack[0] = root
    while top:
        top -= 1
        slot = stack[top]
        if slot < 0:  # its operands are listed
            listed[size] = -1 - slot
            size += 1
        elif marks[slot] != mark and not states <= slot < moving:
            marks[slot], stack[top] = mark, -1 - slot
            top += 1
            if slot >= moving:
                operands = of[slot, : 3 if of[slot, 3] < op.TABLE else 2]
                if of[slot, 3] == op.MAP:
                    record = m.tape.maps[of[slot, 2]]
                    operands = m.tape.map_inputs[record[FIRST_INPUT] : record[END_INPUT]]
                for index in range(len(operands)):
                    stack[top + index] = operands[index]
                top += len(operands)
    status.cone_of, status.cone_size = root, size


@compiled
def value_within(m: Model, slot: int, x: float, time: float) -> float:
    """At the fraction x of the step, which is at `time`."""
    values, of, listed, work = m.tape.values, m.tape.operands, m.cone.slots, m.work
    if m.status[0].cone_of != slot:
        _list_cone(m, slot)
    values[work.shape[1]] = time
    for index in range(m.status[0].cone_size):
        at = unsigned(listed[index])
        if listed[index] < work.shape[1]:
            values[at] = state_within(work, at, x)
        elif of[at, 3] < op.TABLE:
            values[at] = operate(unsigned(of[at, 3]), values[of[at, 0]], values[of[at, 1]], values[of[at, 2]])
        else:
            evaluate_run(m.tape, unsigned(of[at, 3]), at, at + unsigned(1))
    return values[slot]  # type: ignore[no-any-return]
