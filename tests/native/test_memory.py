import sys

import pytest

from tests.support import run_python

UNDER_A_RISING_CAP = """
import resource, numpy, konig
ends = numpy.random.default_rng(0).integers({vertices}, size=(2, 300_000))
konig.color_edges, konig.BipartiteGraph  # Loaded on first use, which needs memory too.
outcomes = []
for room in range(0, 400 << 20, 700 << 10):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + room, -1))
    try:
        result = konig.color_edges(konig.BipartiteGraph(*ends), threads=4, {options})
    except MemoryError:
        result = None
    resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
    outcomes.append(result and konig.verify(konig.BipartiteGraph(*ends), result).optimal)
    if outcomes[-4:] == [True] * 4:
        break
print(outcomes[0], outcomes[-1], False in outcomes)
"""


@pytest.mark.unsanitized
@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
@pytest.mark.parametrize(
    ("vertices", "options"),
    [(100_000, ""), (2_000, "seed=1"), (10, ""), (2_000, "method='cole-hopcroft'")],
)
def test_with_memory_capped_a_call_raises_memory_error_or_is_right(vertices, options):
    code = UNDER_A_RISING_CAP.format(vertices=vertices, options=options)
    assert run_python(code) == "None True False\n"
