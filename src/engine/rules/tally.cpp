#include "engine/rules/tally.hpp"

#include <algorithm>

namespace withstand::engine {

Tally::Tally(const Rules& rules, std::size_t resources)
    : rules_(&rules),
      rows_(rules.rows().size()),
      keepers_(rows_.size()),
      held_(resources),
      drop_changes_(resources),
      position_(rows_.size(), none) {
  for (Index index = 0; index < rows_.size(); ++index) {
    double highest = 0;
    double lowest = 0;
    for (const Term& term : rules.rows()[index].terms) {
      highest = std::max(highest, term.weight);
      lowest = std::min(lowest, term.weight);
    }
    rows_[index].safe = lowest - highest;
    recount(index);
  }
}

/// Adds to its members' drop changes what the row means to them at that importance.
inline void Tally::credit(const Row& row, double importance) {
  if (row.shortfall <= row.safe) return;
  for (const auto& [resource, weight] : row.members) {
    drop_changes_[resource] +=
        importance * (excess(row.shortfall + weight) - excess(row.shortfall));
  }
}

// Summed afresh, as a running sum would drift across the row's limit.
inline void Tally::recount(Index index) {
  Row& row = rows_[index];
  row.shortfall = rules_->rows()[index].constant;
  for (const Term& member : row.members) row.shortfall -= member.weight;
  credit(row, row.importance);
  const std::size_t count = row.members.size();
  keepers_[index].site = count == 1 ? row.members[0].resource : held_.size() + (count > 0 ? 1 : 0);
  Index& position = position_[index];
  if ((row.shortfall > 0) == (position != none)) return;
  if (position == none) {
    position = broken_.size();
    broken_.push_back(index);
    return;
  }
  position_[broken_.back()] = position;
  broken_[position] = broken_.back();
  broken_.pop_back();
  position = none;
}

void Tally::add(Index resource) {
  held_[resource] = 1;
  drop_changes_[resource] = 0;
  for (const auto& [index, weight] : rules_->column(resource)) {
    Row& row = rows_[index];
    credit(row, -row.importance);
    row.members.emplace_back() = {resource, weight};
    recount(index);
  }
}

void Tally::drop(Index resource) {
  held_[resource] = 0;
  for (const Rules::Entry& entry : rules_->column(resource)) {
    Row& row = rows_[entry.row];
    credit(row, -row.importance);
    *std::ranges::find(row.members, resource, &Term::resource) = row.members.back();
    row.members.pop_back();
    recount(entry.row);
  }
}

void Tally::stress_broken_rows() {
  for (const Index index : broken_) {
    credit(rows_[index], 1);
    keepers_[index].importance = static_cast<float>(++rows_[index].importance);
  }
}

double Tally::breach() const {
  double sum = 0;
  for (const Index index : broken_) sum += rows_[index].importance * excess(rows_[index].shortfall);
  return sum;
}

bool Tally::survives(Index add, Index drop) const {
  double change = drop == none ? 0 : drop_changes_[drop];
  if (add != none) {
    const double own = add_change(add, [&](Index member, double amount) {
      if (member == drop) change += amount;
    });
    change += own;
  }
  // A broken row adds at least the step; anything less is rounding.
  return change < excess(1e-9) / 2;
}

}  // namespace withstand::engine
