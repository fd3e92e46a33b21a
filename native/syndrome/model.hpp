#pragma once

#include "syndrome/faults.hpp"
#include "syndrome/rules.hpp"
#include "syndrome/sat.hpp"

namespace konig::syndrome {

// The search for a schedule of one depth that obeys some rules, and has no known light fault set.
class Model {
 public:
  // `hint` is empty, or a step for each gate to start from.
  Model(const Rules& rules, Id depth, std::span<const Id> hint, uint64_t seed, Budget& budget);

  // Rules out the sets in `faults` that miss the goal, but for those that an
  // earlier call with the same kind of faults saw.
  void avoid(const Faults& faults, Goal goal, Budget& budget);

  Answer solve(Budget& budget) { return sat_.solve(budget); }
  // Each gate's step, from 0, after `kFound`.
  Ids steps() const;

 private:
  Literal at(Id role, Id step) const;
  Literal before(Id role, Id step) const;  // `step` may be `depth_`.

  void add_classes(std::span<const Id> hint, Random& random, Budget& budget);
  void add_clique(const Ids& roles, Id steps, Budget& budget);
  void add_parity(Ids terms, bool odd);
  Literal earlier(Id a, Id b, Budget& budget);
  Literal has(const Hook& hook, Budget& budget);

  const Rules& rules_;
  Id depth_;
  Sat sat_;
  Ids at_, before_;  // For each class, a literal for each step.
  std::map<std::pair<Ids, Ids>, Literal> hooks_;
  std::map<std::pair<Id, Id>, Literal> earlier_;
  std::set<Ids> avoided_;
  std::array<size_t, 2> sets_seen_{};
};

}  // namespace konig::syndrome
