#pragma once

#include "decompose/terms.hpp"

namespace konig {

// Takes the heaviest term possible until done, for graphs too big to pass over once a term.
//
// No term can outweigh the one before, so a threshold falls through the weights just once, and the
// matching is repaired from term to term rather than found anew. Memory is O(E) and the answer.
Terms peel_terms(const Problem& problem, uint64_t seed, Job& job);

}  // namespace konig
