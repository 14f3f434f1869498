#include "models/hardening/separator.hpp"

#include <algorithm>
#include <functional>

#include "engine/relax/mix.hpp"
#include "models/kit/envelope.hpp"

namespace withstand::hardening {
namespace {

using engine::Cut;
using engine::Query;

/// Shares that sum to this make a whole site, within the LP's tolerances.
constexpr double whole = 1 - 1e-5;

/// The plans over the few resources that a customer's mix is made of.
struct Support final : engine::PlanFinder {
  double cheapest(std::span<const double> multipliers, std::vector<Index>& used) override {
    double best = infinity;
    double cost = infinity;
    for (Index b = 0; b < plan_costs.size(); ++b) {
      if (plan_costs[b].alone + multipliers[b] < best) {
        cost = plan_costs[b].alone;
        best = cost + multipliers[b];
        used.assign({b});
      }
      for (Index p = 0; p < plan_costs.size() && plan_costs[b].tail < infinity; ++p) {
        const double pair = plan_costs[p].backed_by(plan_costs[b].tail);
        if (p == b || !(pair + multipliers[p] + multipliers[b] < best)) continue;
        cost = pair;
        best = cost + multipliers[p] + multipliers[b];
        used.assign({p, b});
      }
    }
    return cost;
  }

  std::vector<Index> resources;
  std::vector<double> shares;
  std::vector<PlanCosts> plan_costs;
};

class HardeningSeparator final : public engine::Separator {
 public:
  HardeningSeparator(const Instance& instance, Candidates& candidates)
      : instance_(instance),
        candidates_(candidates),
        primaries_(candidates.primaries()),
        backups_(candidates.backups()),
        multipliers_(2 * instance.status.size(), 0) {}

  bool separate(std::size_t index, const Query& query, Cut& cut) override {
    if (require_one_kind(index, query.x, cut)) return true;
    const CustomerRow& customer = instance_.customers[index];
    row_ = customer.row;
    primaries_.open(row_);
    backups_.open(row_);
    if (!gather_support(query.x, cut)) return true;

    const double slack = query.accuracy / customer.demand / 3;
    do {
      if (!mix_.solve(support_.shares, fallback(), support_, slack,
                      query.theta / customer.demand)) {
        return false;
      }
      lift(mix_.constant() - slack);
    } while (widen_support(query.x, slack));

    cut.constant = customer.demand * (mix_.constant() - slack);
    cut.terms.resize(lifted_.size());
    for (std::size_t k = 0; k < lifted_.size(); ++k) {
      cut.terms[k] = {lifted_[k], customer.demand * multipliers_[lifted_[k]]};
    }
    return true;
  }

 private:
  /// Lazy separation of "one kind a site". Few sites ever violate it, so each customer checks a
  /// part.
  bool require_one_kind(std::size_t index, std::span<const double> x, Cut& cut) const {
    for (Index j = index; j < instance_.status.size(); j += instance_.customers.size()) {
      if (x[ordinary_at(j)] + x[hardened_at(j)] <= 2 - whole) continue;
      cut = one_kind_at(j);
      return true;
    }
    return false;
  }

  bool supported(Index resource) const {
    return std::ranges::find(support_.resources, resource) != support_.resources.end();
  }

  /// Returns the share that this adds.
  double support(Index resource, std::span<const double> x) {
    if (x[resource] == 0 || supported(resource)) return 0;
    support_.resources.push_back(resource);
    support_.shares.push_back(x[resource]);
    support_.plan_costs.push_back(instance_.plan_costs_of(row_, resource));
    return x[resource];
  }

  /// A bound on the cost of going alone to a hardened site whose share is not used up. As the mix's
  /// fallback it changes no optimum, and keeps the cut's constant low.
  double fallback() const {
    double farthest = 0;
    for (std::size_t k = 0; k < support_.plan_costs.size(); ++k) {
      if (!is_hardened(support_.resources[k])) continue;
      farthest = std::max(farthest, std::min(support_.plan_costs[k].alone, instance_.ceiling));
    }
    return farthest;
  }

  /// Takes the nearest whole site of each kind. False if x cannot serve the customer; `cut` is then
  /// the requirement that it breaks.
  bool gather_support(std::span<const double> x, Cut& cut) {
    support_.resources.clear();
    support_.shares.clear();
    support_.plan_costs.clear();
    double hardened = 0;
    for (std::size_t k = 0; hardened < whole && backups_.has(k); ++k) {
      const Index r = hardened_at(backups_.site(k));
      if (x[r] > 0) hardened += support(r, x);
    }
    const bool backed = hardened >= whole;
    const double radius = backed ? fallback() : infinity;
    double ordinary = 0;
    double reachable = 0;
    for (std::size_t k = 0; primaries_.has(k) && primaries_.cost(k) <= radius; ++k) {
      const Index site = primaries_.site(k);
      const double share = x[ordinary_at(site)] + x[hardened_at(site)];
      if (share == 0) continue;
      reachable += share;
      ordinary += support(ordinary_at(site), x);
      hardened += support(hardened_at(site), x);
      if (backed && ordinary >= whole) break;
    }
    if (hardened >= whole && reachable >= whole) return true;

    cut = {.constant = 1, .is_requirement = true};
    for (Index r = 0; r < multipliers_.size(); ++r) {
      if (!candidates_.has(r)) continue;
      const PlanCosts plan = instance_.plan_costs_of(row_, r);
      const double other_role = hardened < whole ? plan.tail : plan.head;
      if (std::min(plan.alone, other_role) < infinity) cut.terms.push_back({r, 1});
    }
    return false;
  }

  /// Takes in the resources whose lifted multipliers weaken the cut at x, if that matters.
  bool widen_support(std::span<const double> x, double slack) {
    const std::size_t size = support_.resources.size();
    double loss = 0;
    for (const Index r : lifted_) {
      if (x[r] > 0) loss += multipliers_[r] * support(r, x);
    }
    return support_.resources.size() > size && loss > slack;
  }

  void raise(Index resource, double multiplier) {
    if (!(multiplier > multipliers_[resource]) || !candidates_.has(resource)) return;
    if (multipliers_[resource] == 0) lifted_.push_back(resource);
    multipliers_[resource] = multiplier;
  }

  /// Gives each resource a multiplier at which no plan costs less than `target`.
  void lift(double target) {
    for (const Index r : lifted_) multipliers_[r] = 0;
    lifted_.clear();
    for (std::size_t k = 0; k < support_.resources.size(); ++k) {
      raise(support_.resources[k], mix_.multipliers()[k]);
    }
    for (std::size_t k = 0; primaries_.has(k) && primaries_.cost(k) < target; ++k) {
      raise(hardened_at(primaries_.site(k)), target - primaries_.cost(k));
    }
    lift_backups(target);
    lift_primaries(target);
  }

  /// Against the primaries of the support. Leaves in `added_` the least that a backup and its
  /// multiplier add to a plan, as a function of the primary's weight.
  void lift_backups(double target) {
    heads_.clear();
    for (std::size_t k = 0; k < support_.plan_costs.size(); ++k) {
      const PlanCosts& plan = support_.plan_costs[k];
      const double head = plan.head + mix_.multipliers()[k];
      if (head < target) heads_.push_back({plan.weight, head});
    }
    lines_.clear();
    for (std::size_t k = 0; backups_.has(k); ++k) {
      const Index site = backups_.site(k);
      const double least_tail = instance_.tail_at(instance_.least_failure, backups_.cost(k));
      double multiplier = target - value_at(heads_, least_tail);
      if (multiplier <= 0 && multipliers_[hardened_at(site)] == 0) {
        lines_.push_back({least_tail, 0});  // stands for this site and all beyond it
        break;
      }
      if (!candidates_.has(hardened_at(site))) continue;
      const double tail = instance_.tail_at(instance_.failure[site], backups_.cost(k));
      if (tail != least_tail) multiplier = target - value_at(heads_, tail);
      raise(hardened_at(site), multiplier);
      lines_.push_back({tail, multipliers_[hardened_at(site)]});
    }
    // The published objective leaves the slopes out of order, but has only the one weight.
    std::ranges::reverse(lines_);
    merge_envelopes(lines_, {}, std::identity{}, instance_.weight_at(instance_.least_failure),
                    instance_.weight_at(instance_.most_failure), added_);
  }

  void lift_primaries(double target) {
    const auto added = [&](double failure) {
      return value_at(added_, instance_.weight_at(failure));
    };
    const double radius = instance_.primary_radius(target, added(instance_.least_failure),
                                                   added(instance_.most_failure));
    for (std::size_t k = 0; primaries_.has(k) && primaries_.cost(k) < radius; ++k) {
      const Index site = primaries_.site(k);
      const double failure = instance_.failure[site];
      const double multiplier = target - (1 - failure) * primaries_.cost(k) - added(failure);
      raise(ordinary_at(site), multiplier);
      if (instance_.published) raise(hardened_at(site), multiplier);
    }
  }

  const Instance& instance_;
  const Candidates& candidates_;
  NearestSites::Reader primaries_, backups_;
  Index row_ = 0;
  Support support_;
  engine::Mix mix_;
  /// By resource, and those that are not 0.
  std::vector<double> multipliers_;
  std::vector<Index> lifted_;
  Envelope heads_, lines_, added_;
};

}  // namespace

Candidates::Candidates(const Instance& instance) : primaries_(instance.costs, instance.may_open()) {
  if (instance.own_backup_costs) backups_.emplace(instance.backup_costs, instance.may_open());
  for (const bool usable : instance.may_open()) alive_.insert(alive_.end(), 2, usable ? 1 : 0);
}

void Candidates::retire(std::span<const engine::Decision> decisions) {
  std::vector by_site(alive_.size() / 2, engine::Decision::refused);
  for (Index r = 0; r < alive_.size(); ++r) {
    alive_[r] = decisions[r] == engine::Decision::refused ? 0 : 1;
    if (has(r)) by_site[site_of(r)] = engine::Decision::open_question;
  }
  primaries_.retire(by_site);
  if (backups_) backups_->retire(by_site);
}

std::unique_ptr<engine::Separator> make_separator(const Instance& instance,
                                                  Candidates& candidates) {
  return std::make_unique<HardeningSeparator>(instance, candidates);
}

}  // namespace withstand::hardening
