#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/costs.hpp"

namespace withstand {

/// Each customer's reachable sites from near to far. A list is only as long as it has needed to
/// be, so there is no dense matrix. Threads may work on different customers at once.
class NearestSites {
  struct List {
    std::vector<engine::Index> sites;
    std::vector<double> costs;
    bool complete = false;
    /// How many calls to retire() it has seen.
    std::size_t retirements = 0;
  };

 public:
  /// One thread's view of one customer's list at a time.
  class Reader {
   public:
    explicit Reader(NearestSites& owner) : owner_(owner) {}

    /// Turns to a customer: a row of the costs.
    void open(std::size_t customer);
    /// Whether the list has that position, after extending it if need be.
    bool has(std::size_t position) { return position < list_->sites.size() || extend(position); }
    /// Makes it about so long, or a little longer, in one pass over the sites.
    void reserve(std::size_t length) { has(length / 2); }
    engine::Index site(std::size_t position) const { return list_->sites[position]; }
    double cost(std::size_t position) const { return list_->costs[position]; }

   private:
    using Ranked = std::pair<double, engine::Index>;

    bool extend(std::size_t position);
    void fill(std::size_t length);

    NearestSites& owner_;
    std::size_t customer_ = 0;
    List* list_ = nullptr;
    /// Holds a list that is too long to keep.
    List overflow_;
    std::vector<double> ranks_, sample_;
    std::vector<Ranked> ranked_, sorted_;
    std::vector<std::size_t> starts_;
  };

  /// Lists hold only the sites that are `usable`. At most so many `customers` will be read.
  NearestSites(UnitCosts costs, std::vector<bool> usable, std::size_t customers = engine::none);

  /// Takes the refused sites off every list. Not while a reader is at work.
  void retire(std::span<const engine::Decision> decisions);

 private:
  UnitCosts costs_;
  std::vector<bool> usable_;
  std::vector<engine::Index> usable_sites_;
  std::vector<List> lists_;
  std::size_t longest_kept_;
  std::size_t retirements_ = 0;
};

}  // namespace withstand
