// Passes over a user's index arrays. NumPy could do them, but on a small matrix its calls would
// take longer than the colouring.
#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "core/buffer.hpp"

namespace konig {

// The least and the greatest value.
template <class Int>
std::pair<Int, Int> bounds(std::span<const Int> values) {
  Int low = std::numeric_limits<Int>::max(), high = std::numeric_limits<Int>::min();
  for (const Int value : values) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  return {low, high};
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
