"""Schedule a circuit switch: serve all the traffic in the least time, with few reconfigurations."""

import numpy as np

import konig

# The microseconds of traffic from each input port (a row) to each output port (a column).
demand = np.array(
    [
        [0, 61, 17, 0, 42, 9],
        [23, 0, 0, 78, 9, 19],
        [42, 9, 0, 19, 36, 23],
        [0, 36, 51, 0, 23, 0],
        [64, 0, 19, 9, 0, 17],
        [0, 23, 42, 0, 19, 45],
    ]
)

schedule = konig.decompose(demand, effort=100)
for microseconds, circuits in schedule:
    print(f"{microseconds:3} us:", *(f"{source}->{sink}" for source, sink in circuits.pairs()))

side, port = schedule.witness
role = "input" if side == "left" else "output"
print(f"{schedule.total} us in all. No less will do: {role} {port} is busy throughout.")
print(f"{len(schedule)} configurations; without the search, {len(konig.decompose(demand))}.")

first = konig.decompose(demand, max_terms=3)
served = sum(weight * len(circuits) for weight, circuits in first)
print(f"If only 3 are allowed, the longest 3 serve {served / demand.sum():.0%} of the traffic.")
