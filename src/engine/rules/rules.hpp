#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "engine/structure.hpp"

// Side constraints that a model's oracle knows nothing of: a budget, a service standard, a
// difference from earlier designs. Each row is a requirement,
//   constant − Σ weight x ≤ 0,
// scaled so that a usual resource weighs about 1, and with any tolerance in its constant. There may
// be many, so the master takes a row only once x breaks it (lazy constraints).

namespace withstand::engine {

class Rules {
 public:
  /// A resource's weight in a row.
  struct Entry {
    Index row = 0;
    double weight = 0;
  };

  /// For a rule that is not linear, whose rows only approach it: rows that hold for all designs
  /// which keep it, and that this one breaks. Empty if it keeps the rule. Called on any thread.
  using Further = std::function<std::vector<Cut>(const Selection&)>;

  Rules(std::size_t resources, std::vector<Cut> rows, Further further = {});

  std::span<const Cut> rows() const { return rows_; }
  std::span<const Entry> column(Index resource) const { return columns_[resource]; }
  std::size_t terms() const { return terms_; }
  const Further& further() const { return further_; }
  std::vector<Cut> further_rows(const Selection& selection) const;

  bool admits(const Selection& selection) const;
  /// The most by which x breaks a row.
  double worst_breach(std::span<const double> x) const;
  /// Some of the rows that x breaks by more than `allowed`, the worst first. If there are none,
  /// cuts that follow from the rules.
  std::vector<Cut> broken_by(std::span<const double> x, double allowed) const;
  /// Bound propagation: decides each resource that a row cannot do without, or with. False if no
  /// design of the domain keeps the rows.
  bool propagate(Domain& domain) const;

 private:
  std::vector<double> shortfalls_at(std::span<const double> x) const;

  std::vector<Cut> rows_;
  std::vector<std::vector<Entry>> columns_;
  /// The rows that rounding can tighten.
  std::vector<Index> uneven_;
  std::size_t terms_ = 0;
  Further further_;
};

bool can_be_rounded(const Cut& row);

/// The one that x breaks most, scaled to a constant of 1, if it breaks it by more than `allowed`.
std::optional<Cut> rounded_row(const Cut& row, std::span<const double> x, double allowed);

}  // namespace withstand::engine
