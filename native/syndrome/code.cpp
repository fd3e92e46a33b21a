#include "syndrome/code.hpp"

namespace konig::syndrome {

Code::Code(const Graph& graph, Id x_checks, Budget& budget)
    : x_checks_(x_checks),
      checks_(graph.vertices(kLeft)),
      check_(graph.ends(kLeft), graph.ends(kLeft) + graph.edges()),
      qubit_(graph.ends(kRight), graph.ends(kRight) + graph.edges()),
      at_(graph.all_vertices()) {
  if (x_checks > checks_) throw std::invalid_argument("there are more X checks than checks");
  for (Id gate = 0; gate < gates(); ++gate) {
    at_[check(gate)].push_back(gate);
    at_[qubit_vertex(gate)].push_back(gate);
    budget.spend(50);
  }
  Ids last_check(qubits(), kNone);
  for (Id c = 0; c < checks_; ++c) {
    for (const Id gate : at(c)) {
      if (std::exchange(last_check[qubit(gate)], c) == c) {
        throw std::invalid_argument("a gate is repeated");
      }
    }
  }
  for (Id c = 0; c < x_checks_; ++c) add_overlaps(c, budget);
}

void Code::add_overlaps(Id x_check, Budget& budget) {
  const size_t begin = meetings_.size();
  for (const Id x : at(x_check)) {
    for (const Id z : at(qubit_vertex(x))) {
      if (kind(z) == kZ) meetings_.push_back({x, z});
    }
    budget.spend(30 * at(qubit_vertex(x)).size());
  }
  std::stable_sort(meetings_.begin() + begin, meetings_.end(),
                   [&](Meeting a, Meeting b) { return check(a.z) < check(b.z); });
  for (size_t end = begin + 1; end <= meetings_.size(); ++end) {
    if (end < meetings_.size() && check(meetings_[end].z) == check(meetings_[end - 1].z)) continue;
    if (end % 2 == 1) throw std::invalid_argument("two checks do not commute");
    overlap_ends_.push_back(end);
  }
}

}  // namespace konig::syndrome
