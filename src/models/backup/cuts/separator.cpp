#include "models/backup/cuts/separator.hpp"

#include "models/backup/cuts/list_cuts.hpp"

namespace withstand::backup {
namespace {

using engine::Cut;
using engine::Query;

void scale(Cut& cut, double factor) {
  cut.constant *= factor;
  for (engine::Term& term : cut.terms) term.weight *= factor;
}

/// The closed form, where no site can fail.
class NearestSiteSeparator final : public engine::Separator {
 public:
  NearestSiteSeparator(const Instance& instance, NearestSites& nearest)
      : instance_(instance), list_(nearest) {}

  bool separate(std::size_t index, const Query& query, Cut& cut) override {
    const CustomerRow& customer = instance_.customers[index];
    list_.open(customer.row);
    double missing = 1;
    double value = 0;
    std::size_t end = 0;
    for (; list_.has(end) && list_.cost(end) < customer.penalty; ++end) {
      const double share = query.x[list_.site(end)];
      if (share >= missing - 1e-9) break;
      missing -= share;
      value += share * list_.cost(end);
    }
    const bool covered = list_.has(end) && list_.cost(end) < customer.penalty;
    if (!covered && customer.must_be_served) {
      if (missing > 1e-5 || end == 0) {
        cut = {.constant = 1, .is_requirement = true};
        for (std::size_t k = 0; k < end; ++k) cut.terms.push_back({list_.site(k), 1});
        return true;
      }
      cut.constant = list_.cost(end - 1);
    } else {
      cut.constant = covered ? list_.cost(end) : customer.penalty;
    }
    if (customer.demand * (value + missing * cut.constant) <= query.theta) return false;
    for (std::size_t k = 0; k < end; ++k) {
      cut.terms.push_back({list_.site(k), cut.constant - list_.cost(k)});
    }
    scale(cut, customer.demand);
    return true;
  }

 private:
  const Instance& instance_;
  NearestSites::Reader list_;
};

class ListSeparator final : public engine::Separator {
 public:
  ListSeparator(const Instance& instance, const PenaltySplit& split, NearestSites& nearest)
      : instance_(instance), split_(split), list_(nearest), cuts_(list_, instance.levels) {}

  bool separate(std::size_t index, const Query& query, Cut& cut) override {
    const CustomerRow& customer = instance_.customers[index];
    list_.open(customer.row);
    const Query per_unit{query.x, query.accuracy / customer.demand, query.theta / customer.demand,
                         query.follows, query.decisions};
    const Risk risk{.failure = instance_.failure,
                    .least_failure = instance_.least_failure,
                    .penalty = split_.penalties[index],
                    .common_failure = instance_.common_failure};
    if (!cuts_.make(risk, per_unit, cut)) return false;
    scale(cut, customer.demand);
    return true;
  }

 private:
  const Instance& instance_;
  const PenaltySplit& split_;
  NearestSites::Reader list_;
  ListCuts cuts_;
};

}  // namespace

std::unique_ptr<engine::Separator> make_separator(const Instance& instance,
                                                  const PenaltySplit& split,
                                                  NearestSites& nearest) {
  if (!instance.can_fail) return std::make_unique<NearestSiteSeparator>(instance, nearest);
  return with_blackouts(instance.scenarios.empty()
                            ? std::make_unique<ListSeparator>(instance, split, nearest)
                            : make_hazard_separator(instance, split, nearest),
                        split, instance.states);
}

}  // namespace withstand::backup
