#pragma once

#include <optional>

#include "decompose/outlook.hpp"
#include "decompose/terms.hpp"

namespace konig {

// Takes the heaviest term possible until done, each time with its most promising matching. A term
// costs a pass over the graph and an assignment problem. The terms come heaviest first.
Terms choose_greedily(const Problem& problem, uint64_t seed, Job& job);

// Looks for a whole decomposition of at most `limit` terms, by a beam search that keeps the `width`
// most promising remainders after each number of terms. The terms come in no order.
std::optional<Terms> beam_search(const Problem& problem, const Outlook& outlook, size_t width,
                                 size_t limit, uint64_t seed, Job& job);

}  // namespace konig
