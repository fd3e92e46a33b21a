#pragma once

#include <vector>

#include "tuned/adjacency.hpp"

namespace konig {

// From this degree up, reading a row costs more than fetching it, and most searches are short.
inline constexpr Id kDense = 12;

// A matching whose edges stand at the front of their rows.
struct PartialMatching {
  std::vector<Id> unmatched;  // The other rows, ascending.
  Buffer<bool> taken;         // Whether each right vertex is matched.
  size_t work = 0;            // Roughly, the edges looked at.
};

// Matches nearly all rows without a search, by the cheapest of three rules that goes well. O(E).
PartialMatching match_greedily(Adjacency& graph, Job& job);

}  // namespace konig
