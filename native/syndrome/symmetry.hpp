#pragma once

#include "core/random.hpp"
#include "syndrome/code.hpp"

namespace konig::syndrome {

// A map of the Tanner graph onto itself, which may exchange the X checks with the Z checks.
struct Symmetry {
  Ids image;  // Of each gate.
  bool exchanges = false;
};

// Random members of a code's group of symmetries.
class Symmetries {
 public:
  // Finds a few by colour refinement and individualisation: enough, as a rule, to generate the
  // group. If the budget ends first, they generate a part of it.
  Symmetries(const Code& code, uint64_t seed, Budget& budget);

  const Code& code() const { return code_; }
  bool empty() const { return found_.empty(); }

  // A product of those found, or a power of one. There must be some.
  Symmetry draw(Random& random, Budget& budget) const;

 private:
  const Code& code_;
  std::vector<Symmetry> found_;
};

}  // namespace konig::syndrome
