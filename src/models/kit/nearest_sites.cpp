#include "models/kit/nearest_sites.hpp"

#include <algorithm>
#include <limits>

#include "models/kit/nearest_first.hpp"

namespace withstand {
namespace {

/// Over all lists, at 12 bytes each. A list beyond its share is made again each time.
constexpr std::size_t entries_kept = 60'000'000;
constexpr std::size_t first_length = 96;  ///< Sites on a list. It then triples.

}  // namespace

NearestSites::NearestSites(UnitCosts costs, std::vector<bool> usable, std::size_t customers)
    : costs_(std::move(costs)),
      usable_(std::move(usable)),
      lists_(costs_.rows()),
      longest_kept_(entries_kept / std::max<std::size_t>(std::min(costs_.rows(), customers), 1)) {
  for (engine::Index site = 0; site < usable_.size(); ++site) {
    if (usable_[site]) usable_sites_.push_back(site);
  }
}

void NearestSites::retire(std::span<const engine::Decision> decisions) {
  for (const engine::Index site : usable_sites_) {
    usable_[site] = decisions[site] != engine::Decision::refused;
  }
  std::erase_if(usable_sites_, [&](engine::Index site) { return !usable_[site]; });
  ++retirements_;
}

void NearestSites::Reader::open(std::size_t customer) {
  customer_ = customer;
  list_ = &owner_.lists_[customer];
  if (std::exchange(list_->retirements, owner_.retirements_) == owner_.retirements_) return;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < list_->sites.size(); ++k) {
    list_->sites[kept] = list_->sites[k];
    list_->costs[kept] = list_->costs[k];
    kept += owner_.usable_[list_->sites[k]] ? 1 : 0;
  }
  list_->sites.resize(kept);
  list_->costs.resize(kept);
}

bool NearestSites::Reader::extend(std::size_t position) {
  while (position >= list_->sites.size() && !list_->complete) {
    if (position >= owner_.longest_kept_ && list_ != &overflow_) {
      overflow_ = *list_;
      list_ = &overflow_;
    }
    fill(std::max<std::size_t>(first_length, 3 * position));
  }
  return position < list_->sites.size();
}

void NearestSites::Reader::fill(std::size_t length) {
  const UnitCosts& costs = owner_.costs_;
  ranks_.resize(costs.columns());
  costs.row_ranks(customer_, ranks_);
  const std::size_t known = list_->sites.size();
  const engine::Index last = known == 0 ? 0 : list_->sites.back();
  const std::pair after(known == 0 ? -1.0 : ranks_[last], last);
  const std::vector<engine::Index>& usable = owner_.usable_sites_;
  // A sample tells about how far to go, so that only the sites needed are sorted.
  constexpr std::size_t stride = 16;
  sample_.clear();
  for (std::size_t k = 0; k < usable.size(); k += stride) sample_.push_back(ranks_[usable[k]]);
  std::erase_if(sample_, [&](double rank) { return rank <= after.first; });
  double farthest = std::numeric_limits<double>::max();
  if (const std::size_t wanted = (length - known) / stride; wanted < sample_.size()) {
    std::ranges::nth_element(sample_, sample_.begin() + static_cast<std::ptrdiff_t>(wanted));
    farthest = std::min(farthest, sample_[wanted]);
  }
  ranked_.resize(usable.size());
  std::size_t count = 0;
  for (const engine::Index site : usable) {
    ranked_[count] = {ranks_[site], site};
    count += ranks_[site] <= farthest ? 1 : 0;
  }
  ranked_.resize(count);
  std::erase_if(ranked_, [&](const Ranked& entry) { return entry <= after; });
  sorted_.clear();
  bucket_sort(ranked_, &Ranked::first, std::less(), sorted_, starts_);
  std::span fresh = std::span(sorted_);
  const std::size_t room = list_ == &overflow_ ? fresh.size() : owner_.longest_kept_ - known;
  list_->complete = farthest == std::numeric_limits<double>::max() && fresh.size() <= room;
  fresh = fresh.first(std::min(room, fresh.size()));
  list_->sites.reserve(known + fresh.size());
  list_->costs.reserve(known + fresh.size());
  for (const auto& [rank, site] : fresh) {
    list_->sites.push_back(site);
    list_->costs.push_back(costs.cost_of_rank(rank));
  }
}

}  // namespace withstand
