#include "io/input/costs/id_census.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>

#include "io/formats/cell_text.hpp"
#include "support/cancel.hpp"

namespace withstand::io {

void IdCensus::count(std::string_view id, std::size_t row, std::size_t column) {
  if (const std::optional<std::size_t> position = ids_.find(id)) {
    seen_count_ += seen_[*position] ? 0 : 1;
    seen_[*position] = true;
  } else if (!ids_.is_left_out(id) && (other_side_ == nullptr || !other_side_->knows(id))) {
    const auto [entry, fresh] = positions_.try_emplace(id, strangers_.size());
    if (fresh) strangers_.push_back({id, row, column});
    ++strangers_[entry->second].times;
  }
}

void IdCensus::count_column(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    count(table.text(row, column), row, column);
  }
}

bool IdCensus::is_foreign() const {
  if (seen_count_ > 0 || strangers_.empty() || slip() != nullptr) return false;
  for (std::size_t k = 0; k < ids_.size(); ++k) {
    if (positions_.contains(ids_.name(k))) return false;
  }
  return true;
}

const IdCensus::Stranger* IdCensus::slip(
    const std::function<bool(const Stranger&, std::size_t)>& lacks_its_pair) const {
  if (strangers_.empty()) return nullptr;
  std::unordered_set<std::string> spellings;
  for (std::size_t k = 0; k < ids_.size(); ++k) spellings.insert(loose_id(ids_[k]));
  const auto is_typo = [&](const Stranger& stranger) {
    // S12 is no slip for S1.
    if (!lacks_its_pair || stranger.times > 1 || std::ranges::any_of(stranger.id, is_digit))
      return false;
    cancel_point();
    const std::size_t most_edits = std::min<std::size_t>(2, stranger.id.size() / 2);
    for (std::size_t k = 0; k < ids_.size(); ++k) {
      if (lacks_its_pair(stranger, k) && edits_between(stranger.id, ids_[k]) <= most_edits)
        return true;
    }
    return false;
  };
  const auto found = std::ranges::find_if(strangers_, [&](const Stranger& stranger) {
    return stranger.id.empty() || spellings.contains(loose_id(stranger.id)) || is_typo(stranger);
  });
  return found == strangers_.end() ? nullptr : &*found;
}

bool names_every_id(const Table& table, std::size_t column, const Ids& ids) {
  IdCensus census(ids);
  census.count_column(table, column);
  return census.has_every_id();
}

}  // namespace withstand::io
