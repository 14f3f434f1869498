#include "serve/past_searches.hpp"

#include <algorithm>
#include <utility>

namespace withstand::serve {
namespace {

constexpr std::size_t most_past_searches = 10;
/// A search that has ended by itself within so many seconds must not push out a long one.
constexpr double seconds_to_repeat = 1;

/// A change and its reverse may leave the options in another order.
Json in_any_order(Words options) {
  std::ranges::stable_sort(options, {}, &ReportSetting::name);
  return question_json({.options = std::move(options)});
}

bool has_same_contents(const Files& one, const Files& other) {
  return std::ranges::equal(one, other, [](const auto& a, const auto& b) {
    return a.first == b.first && (a.second == b.second || *a.second.bytes == *b.second.bytes);
  });
}

}  // namespace

std::size_t PastSearches::position_of(const Words& options, const Files& files) const {
  const Json asked = in_any_order(options);
  const auto found = std::ranges::find_if(searches_, [&](const Search& search) {
    return search.options == asked && has_same_contents(search.files, files);
  });
  return found - searches_.begin();
}

std::optional<Result> PastSearches::result_for(const Words& options, const Files& files) const {
  const std::scoped_lock lock(mutex_);
  const std::size_t k = position_of(options, files);
  if (k == searches_.size() || searches_[k].reopened) return std::nullopt;
  return searches_[k].result;
}

Result PastSearches::keep(const Words& options, const Files& files, Result result) {
  const std::scoped_lock lock(mutex_);
  if (const std::size_t k = position_of(options, files); k < searches_.size()) {
    Result& earlier = searches_[k].result;
    if (result.stopped_by && earlier.objective < result.objective) result = std::move(earlier);
    searches_.erase(searches_.begin() + k);
  }
  if (result.stopped_by || result.alternatives_stopped_by || result.seconds > seconds_to_repeat) {
    searches_.push_back({in_any_order(options), files, result});
  }
  if (searches_.size() > most_past_searches) searches_.pop_front();
  return result;
}

void PastSearches::reopen(const Words& options, const Files& files) {
  const std::scoped_lock lock(mutex_);
  const std::size_t k = position_of(options, files);
  if (k < searches_.size()) searches_[k].reopened = true;
}

void PastSearches::clear() {
  const std::scoped_lock lock(mutex_);
  searches_.clear();
}

}  // namespace withstand::serve
