#include "tests/support/stops.hpp"

#include "support/cancel.hpp"

namespace withstand::test {

void CountedStop::run(const std::function<void()>& work, bool abandons) {
  runs_to_end(
      [&] {
        if (points_++ >= point_) flag_ = true;
        return abandons && flag_;
      },
      work);
}

}  // namespace withstand::test
