#pragma once

#include <optional>

#include "tuned/peel.hpp"

namespace konig {

// Colours with max_degree colours: merges and pads, peels `matchings` classes, and halves the rest.
// If that rest has a degree that is a power of two, Euler splits alone do it. Peeling stops early
// if it proves dear. Each `seed` gives its own colouring.
Buffer<Id> color_regular(const Graph& graph, Id matchings, const Matcher& matcher,
                         std::optional<uint64_t> seed, Job& job);

// The edges, ascending, of a matching that covers every vertex of maximum degree.
Buffer<Id> match_regular(const Graph& graph, const Matcher& matcher, Job& job);

}  // namespace konig
