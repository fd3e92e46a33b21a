// Passes over a user's index arrays. NumPy could do them, but on a small matrix its calls would
// take longer than the colouring.
#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "core/loops.hpp"
#include "graph/graph.hpp"

namespace konig {

// Numbers integers by their distance from the least, which it returns too. Unused numbers cost
// memory and time, so the result is nothing unless the integers lie close together.
template <class Int>
std::optional<std::pair<Ends, Int>> close_ends(std::span<const Int> values, Job& job) {
  if (values.size() > kMaxEdges * 2) throw std::invalid_argument("too many edges or vertices");
  if (values.empty()) return std::pair(Ends{Buffer<Id>(0)}, Int{0});
  Ends ends{Buffer<Id>(values.size())};
  const auto copy = vectorized([values, of_edge = ends.of_edge.data()](size_t begin, size_t end) {
    Int least = std::numeric_limits<Int>::max(), most = std::numeric_limits<Int>::min();
    for (size_t e = begin; e < end; ++e) {
      const Int value = values[e];
      least = std::min(least, value);
      most = std::max(most, value);
      of_edge[e] = static_cast<Id>(value);
    }
    return std::pair(least, most);
  });
  Int low = std::numeric_limits<Int>::max(), high = std::numeric_limits<Int>::min();
  for (size_t begin = 0; begin < values.size(); begin += Job::kChunk) {
    const size_t end = std::min(values.size(), begin + Job::kChunk);
    const auto [least, most] = copy(begin, end);
    low = std::min(low, least);
    high = std::max(high, most);
    const uint64_t spread = static_cast<uint64_t>(high) - static_cast<uint64_t>(low);
    if (spread >= values.size() * 3 / 2 + 256) return std::nullopt;
    ends.vertices = static_cast<Id>(spread + 1);
    job.advance(end - begin);
  }
  if (const auto base = static_cast<Id>(low); base != 0) {
    for (Id& vertex : ends.of_edge) vertex -= base;
  }
  return std::pair(std::move(ends), low);
}

// Whether each (row, column) comes strictly after the one before it.
template <class Int>
bool in_row_major_order(std::span<const Int> rows, std::span<const Int> columns) {
  if (rows.size() != columns.size()) return false;
  for (size_t i = 1; i < rows.size(); ++i) {
    if (std::pair(rows[i - 1], columns[i - 1]) >= std::pair(rows[i], columns[i])) return false;
  }
  return true;
}

// The row of each entry of a compressed matrix, given where each row starts and the last one ends.
// Nothing, unless `starts` rises from 0 to `entries`.
template <class Int>
std::optional<Buffer<Int>> expand_rows(std::span<const Int> starts, size_t entries) {
  if (entries > SIZE_MAX / sizeof(Int) || starts.empty() || starts[0] != 0) return std::nullopt;
  Buffer<Int> rows(entries);
  size_t done = 0;
  for (size_t row = 1; row < starts.size(); ++row) {
    const auto stop = static_cast<size_t>(starts[row]);
    if (stop < done || stop > entries) return std::nullopt;
    for (; done < stop; ++done) rows[done] = static_cast<Int>(row - 1);
  }
  if (done < entries) return std::nullopt;
  return rows;
}

}  // namespace konig
