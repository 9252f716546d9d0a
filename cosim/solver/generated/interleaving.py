"""The order in which a routine's operations are written.

A formula is a long chain, in which each operation waits for the last. A processor looks only some tens of
operations ahead for other work, so that of other chains is put within its reach. No result changes.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence

from cosim.solver.generated.tracing import Traced

_WITH_THEIR_USERS = frozenset(("load", "lanes", "number", "piece", "part", "negate"))
_CYCLES = defaultdict(lambda: 4, divide=14, sqrt=18, sin=40, above=1, fabs=1)  # until an operation's result is there
_PACE = 0.75  # cycles from the start of one operation to that of the next; a faster one runs out of registers


def interleaved(results: Sequence[Traced]) -> list[Traced]:
    """The arithmetic that `results` need, and then they. Loads and the like are written where they are used."""
    needs = _chain_by_chain(results)
    operations = [operation for operation in needs if operation.kind not in _WITH_THEIR_USERS]
    place = {operation: number for number, operation in enumerate(operations)}
    users: list[list[int]] = [[] for _ in operations]
    for number, operation in enumerate(operations):
        for operand in needs[operation]:
            users[place[operand]].append(number)
    cycles, lacking = [_CYCLES[each.kind] for each in operations], [len(needs[each]) for each in operations]
    return [*(operations[number] for number in _schedule(users, cycles, lacking)), *results]


def _schedule(users: list[list[int]], cycles: list[int], lacking: list[int]) -> list[int]:
    """Of the operations whose operands are there, the earliest goes next; a long chain after one makes it earlier."""
    to_go = [0] * len(users)
    for number in reversed(range(len(users))):
        to_go[number] = cycles[number] + max([to_go[user] for user in users[number]], default=0)
    waiting, possible_at = [(0.0, number) for number, count in enumerate(lacking) if not count], [0.0] * len(users)
    ready: list[tuple[int, int]] = []
    order, clock = [], 0.0
    while ready or waiting:
        clock = clock + _PACE if ready else max(clock + _PACE, waiting[0][0])
        while waiting and waiting[0][0] <= clock:
            number = heapq.heappop(waiting)[1]
            heapq.heappush(ready, (number - to_go[number], number))
        order.append(number := heapq.heappop(ready)[1])
        for user in users[number]:
            possible_at[user] = max(possible_at[user], clock + cycles[number])
            lacking[user] -= 1
            if not lacking[user]:
                heapq.heappush(waiting, (possible_at[user], user))
    return order


def _chain_by_chain(results: Sequence[Traced]) -> dict[Traced, set[Traced]]:
    """Each operation, in the order that needs the fewest registers, with the arithmetic that it waits for."""
    needs: dict[Traced, set[Traced]] = {}
    stack = list(results[::-1])
    while stack:
        operands = [operand for operand in stack[-1].operands if type(operand) is Traced]
        if unseen := [operand for operand in operands if operand not in needs]:
            stack += unseen[::-1]
        elif (operation := stack.pop()) not in needs:
            needs[operation] = set().union(*(needs[o] if o.kind in _WITH_THEIR_USERS else [o] for o in operands))
    return needs
