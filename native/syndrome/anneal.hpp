#pragma once

#include "syndrome/code.hpp"

namespace konig::syndrome {

// Takes layers out of a valid schedule one at a time, until the budget ends or `bound` are left,
// and returns the last valid one. It needs no structure in the code.
//
// Swapping two steps along an alternating path keeps a colouring proper, so only the overlaps need
// mending, and simulated annealing lowers the number that are odd.
Ids anneal(const Code& code, Ids steps, Id bound, uint64_t seed, Budget& budget);

}  // namespace konig::syndrome
