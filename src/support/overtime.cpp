#include "support/overtime.hpp"

#include "support/cancel.hpp"

namespace withstand {
namespace {

// A command ends within 10% and half a second of its limit, and a second of an interrupt. These
// leave the rest of that for writing.
constexpr double overtime_share = 0.05;
constexpr double overtime_seconds = 0.25;
constexpr double seconds_after_interrupt = 0.3;

}  // namespace

double overtime_after(double limit) { return overtime_share * limit + overtime_seconds; }

Overtime::Overtime(const SolveOptions& options)
    : started_(options.started.value_or(std::chrono::steady_clock::now())),
      interrupt_(options.interrupt),
      time_ends_(options.time_limit ? *options.time_limit + overtime_after(*options.time_limit)
                                    : infinity) {}

std::optional<StopReason> Overtime::reason_to_stop() {
  const bool interrupted = interrupt_ != nullptr && *interrupt_;
  if (!interrupted && time_ends_ == infinity) return std::nullopt;
  const double now =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  if (interrupted && interrupt_ends_ == infinity) interrupt_ends_ = now + seconds_after_interrupt;
  if (now >= interrupt_ends_) return StopReason::interrupt;
  if (now >= time_ends_) return StopReason::time_limit;
  return std::nullopt;
}

std::optional<StopReason> Overtime::run(const std::function<void()>& work) {
  if (runs_to_end([this] { return reason_to_stop().has_value(); }, work)) return std::nullopt;
  return reason_to_stop();
}

}  // namespace withstand
