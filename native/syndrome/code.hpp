#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "syndrome/budget.hpp"

namespace konig::syndrome {

using Ids = std::vector<Id>;

enum Kind : uint8_t { kX, kZ };
constexpr Kind other(Kind kind) { return kind == kX ? kZ : kX; }

// The Tanner graph of a CSS code. Its vertices are the X checks, the Z checks and then the qubits,
// and its edges are the gates.
class Code {
 public:
  // The gates by which an X check and a Z check reach one qubit.
  struct Meeting {
    Id x, z;
  };

  // `graph` has the checks on its left, the first `x_checks` of them being X checks. Throws if a
  // gate is repeated, or if two checks share an odd number of qubits.
  Code(const Graph& graph, Id x_checks, Budget& budget);

  Id gates() const { return static_cast<Id>(check_.size()); }
  Id checks() const { return checks_; }
  Id qubits() const { return vertices() - checks_; }
  Id vertices() const { return static_cast<Id>(at_.size()); }

  Id first_check(Kind kind) const { return kind == kX ? 0 : x_checks_; }
  Id checks(Kind kind) const { return kind == kX ? x_checks_ : checks_ - x_checks_; }
  Kind kind_of_check(Id check) const { return check < x_checks_ ? kX : kZ; }
  Kind kind(Id gate) const { return kind_of_check(check_[gate]); }

  Id check(Id gate) const { return check_[gate]; }
  Id qubit(Id gate) const { return qubit_[gate]; }
  Id qubit_vertex(Id gate) const { return checks_ + qubit_[gate]; }
  Id across(Id gate, Id vertex) const { return check(gate) ^ qubit_vertex(gate) ^ vertex; }
  // The gates at a vertex, in rising order.
  const Ids& at(Id vertex) const { return at_[vertex]; }

  // An overlap is all the meetings of one X check with one Z check. A schedule measures both
  // rightly if X comes first in an even number of them.
  size_t overlaps() const { return overlap_ends_.size() - 1; }
  std::span<const Meeting> overlap(size_t index) const {
    return {meetings_.data() + overlap_ends_[index], meetings_.data() + overlap_ends_[index + 1]};
  }

 private:
  void add_overlaps(Id x_check, Budget& budget);

  Id x_checks_, checks_;
  Ids check_, qubit_;
  std::vector<Ids> at_;
  std::vector<Meeting> meetings_;
  std::vector<size_t> overlap_ends_{0};
};

}  // namespace konig::syndrome
