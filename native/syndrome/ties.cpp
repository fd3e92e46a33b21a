#include "syndrome/ties.hpp"

#include <numeric>
#include <set>

namespace konig::syndrome {
namespace {

// Classes that merge the smaller into the larger. Each is named after one of its gates.
class Classes {
 public:
  Classes(const Code& code, Budget& budget)
      : code_(&code), budget_(&budget), role_(code.gates()), next_(code.gates()) {
    std::iota(next_.begin(), next_.end(), 0);
    for (Id gate = 0; gate < code.gates(); ++gate) role_[gate] = 2 * gate;
    size_.assign(code.gates(), 1);
  }

  // Returns whether the gates are now so tied.
  bool tie(Id a, Id b, bool mirrored) {
    Id from = role_[a], to = role_[b] ^ Id { mirrored };
    budget_->spend(5);
    if (from / 2 == to / 2) return from == to;
    if (size_[from / 2] > size_[to / 2]) std::swap(from, to);
    const Id first = from / 2, change = from ^ to;
    if (refused_.contains({first, change})) return false;
    Id gate = first;
    do {
      if (meets(gate, role_[gate] ^ change)) return refused_.insert({first, change}), false;
    } while ((gate = next_[gate]) != first);
    do role_[gate] ^= change;
    while ((gate = next_[gate]) != first);
    std::swap(next_[first], next_[to / 2]);
    size_[to / 2] += size_[first];
    return true;
  }

  // Ties every gate to its image, or none. Returns whether that changed anything.
  bool tie(const Symmetry& symmetry, bool mirrored) {
    Classes trial = *this;
    for (Id gate = 0; gate < role_.size(); ++gate) {
      if (!trial.tie(gate, symmetry.image[gate], mirrored)) return false;
    }
    std::swap(*this, trial);
    return role_ != trial.role_;
  }

  Ids numbered() const {
    Ids roles(role_.size()), renamed(role_.size(), kNone);
    for (Id gate = 0, classes = 0; gate < role_.size(); ++gate) {
      Id& name = renamed[role_[gate] / 2];
      if (name == kNone) name = 2 * classes++ + role_[gate] % 2;
      roles[gate] = name ^ role_[gate] % 2;
    }
    return roles;
  }

 private:
  bool meets(Id gate, Id role) const {
    for (const Id vertex : {code_->check(gate), code_->qubit_vertex(gate)}) {
      budget_->spend(8 + code_->at(vertex).size());
      for (const Id neighbor : code_->at(vertex)) {
        if (role_[neighbor] == role) return true;
      }
    }
    return false;
  }

  const Code* code_;
  Budget* budget_;
  Ids role_, next_, size_;  // `next_` links each class in a ring.
  std::set<std::pair<Id, Id>> refused_;
};

}  // namespace

Ids tie_gates(const Symmetries& symmetries, Id generators, bool squares, uint64_t seed,
              Budget& budget) {
  const Code& code = symmetries.code();
  Random random(seed);
  Classes classes(code, budget);
  // Running time backwards while X and Z trade places keeps many overlaps even by itself, so it is
  // the usual choice. The other choices reach schedules that it cannot.
  const bool usual = random.below(2) == 0, may_exchange = usual || random.below(2) == 0;
  for (Id idle = 0; generators > 0 && idle < 16 && !symmetries.empty(); ++idle) {
    const Symmetry symmetry = symmetries.draw(random, budget);
    if (symmetry.exchanges && !may_exchange) continue;
    const bool mirrored = usual ? symmetry.exchanges : random.below(3) == 0;
    if (classes.tie(symmetry, mirrored)) --generators, idle = 0;
  }
  for (size_t index = 0; squares && index < code.overlaps(); ++index) {
    const auto overlap = code.overlap(index);
    if (overlap.size() == 2 && classes.tie(overlap[0].x, overlap[1].z, true)) {
      classes.tie(overlap[1].x, overlap[0].z, true);
    }
  }
  return classes.numbered();
}

}  // namespace konig::syndrome
