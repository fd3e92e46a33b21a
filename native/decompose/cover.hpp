#pragma once

#include "decompose/terms.hpp"

namespace konig {

// Returns matchings whose durations cover the weights, so that the sum of the durations and of a
// `delay` for each is small. The terms come in no order. Some edge must have weight.
//
// One search starts by sending each edge whole. It cannot easily split an edge that is the sum of
// two heavy matchings, so another starts from `head`, the first terms of an exact decomposition.
//
// Greater effort does the same work and then more, so it never gives a longer time. It takes
// O(Δ × V) memory.
Terms cover_with_delay(const Problem& problem, const Terms& head, double delay, uint64_t effort,
                       uint64_t seed, Job& job);

}  // namespace konig
