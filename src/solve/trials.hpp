#pragma once

#include <optional>

#include "support/monitor.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// With neither a design nor a proof, it ran out of time. What is not settled is never claimed.
struct Trial {
  std::optional<Design> design;
  bool impossible = false;
};

/// Quick searches for any design, of variants of a problem that has none.
class Trials {
 public:
  /// All of them together may take so long.
  Trials(Monitor& monitor, double seconds) : monitor_(monitor), end_(monitor.seconds() + seconds) {}

  bool time_is_up() const { return monitor_.should_stop() || monitor_.seconds() > end_; }
  Trial of(const Problem& asked) const;
  /// A design that opens no site, or reaches no one, keeps most rules but is no answer.
  Trial with_a_site(Problem asked) const;

 private:
  Monitor& monitor_;
  double end_;
};

}  // namespace withstand
