#include "syndrome/faults.hpp"

namespace konig::syndrome {

Faults::Faults(const Code& code, Kind kind, uint64_t seed, Budget& budget)
    : code_(code),
      kind_(kind),
      random_(seed),
      tableau_(code, other(kind), {}, budget),
      logicals_(logical_operators(code, other(kind), budget)),
      labels_(code.qubits()) {
  for (const Ids& logical : logicals_) {
    const uint64_t label = random_.next();
    for (const Id qubit : logical) labels_[qubit] ^= label;
  }
  tableau_.set_labels(labels_);
  for (Id v = code.checks(); v < code.vertices(); ++v) {
    const auto sees = [&](Id gate) { return code.kind(gate) != kind; };
    is_graphlike_ &= std::ranges::count_if(code.at(v), sees) <= 2;
  }
}

Id Faults::saving(Id number) const {
  const size_t size = hooks_[number].size(), all = code_.at(code_.check(hooks_[number][0])).size();
  return static_cast<Id>(std::min(size, all - size) - 1);
}

Ids Faults::hooks_of(const Ids& faults, std::span<const Id> steps) {
  Ids numbers;
  for (const Id fault : faults) {
    if (fault < code_.qubits()) continue;
    const Id first = fault - code_.qubits();
    const Ids& gates = code_.at(code_.check(first));
    const auto is_late = [&](Id g) {
      return std::pair(steps[g], g) >= std::pair(steps[first], first);
    };
    Hook hook;  // Of the two parts, the one with the check's lowest gate.
    for (const Id gate : gates) {
      if (is_late(gate) == is_late(gates[0])) hook.push_back(gate);
    }
    const auto [place, is_new] = hook_numbers_.try_emplace(hook, hooks_.size());
    if (is_new) hooks_.push_back(std::move(hook));
    numbers.push_back(place->second);
  }
  std::ranges::sort(numbers);
  return numbers;
}

}  // namespace konig::syndrome
