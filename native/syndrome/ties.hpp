// Ways to tie gates together, so that a search has few steps to choose.
//
// Gates of one class share a step, or have mirrored steps: t and depth - 1 - t. A gate's *role* is
// twice its class, plus one if it is mirrored. No two gates of one vertex have the same role.
#pragma once

#include "syndrome/symmetry.hpp"

namespace konig::syndrome {

// Returns each gate's role, with classes numbered in the order of their first gates.
//
// Up to `generators` random symmetries tie each gate to its image. Then, with `squares`, where two
// checks share just the qubits p and q, X's gate on p mirrors Z's on q and X's on q mirrors Z's on
// p, so that X is first on both or on neither. A tie that would break the rule above is left out.
Ids tie_gates(const Symmetries& symmetries, Id generators, bool squares, uint64_t seed,
              Budget& budget);

}  // namespace konig::syndrome
