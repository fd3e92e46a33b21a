#pragma once

#include "tuned/peel.hpp"

namespace konig {

// The edges a row that the Euler splits of a graph of this degree handle in all.
size_t halving_work(Id degree);

// Reorders a regular graph, stored column after column, until each column is a perfect matching,
// as the first `finished` already are. O(E log D), and at most log D matchings.
void halve(Id* columns, const RegularGraph& shape, Id finished, const Matcher& matcher, Job& job);

}  // namespace konig
