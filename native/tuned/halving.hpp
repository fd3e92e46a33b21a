#pragma once

#include "tuned/rows.hpp"

namespace konig {

// The finished classes that `color_by_halving` must have in hand to colour a graph of this degree.
Id classes_to_borrow(Id degree);

// The edges a row that its Euler splits handle in all.
size_t halving_work(Id degree);

// Colours the original graph's edges by Euler splits alone. An odd degree is made even by taking
// back a finished class, so enough matchings must have been peeled. O(E log D).
Buffer<Id> color_by_halving(Rows rows, Job& job);

}  // namespace konig
