#include "models/capacitated/chain/blend.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "engine/relay_oracle.hpp"
#include "models/capacitated/chain/oracle.hpp"
#include "models/capacitated/definition.hpp"
#include "problem/transforms.hpp"

namespace withstand::capacitated {
namespace {

class BlendedSeparator final : public engine::Separator {
 public:
  BlendedSeparator(engine::Oracle& calm, engine::Oracle& mean, double weight)
      : calm_(calm.make_separator()), mean_(mean.make_separator()), weight_(weight) {}

  bool separate(std::size_t term, const engine::Query& query, engine::Cut& cut) override {
    calm_->separate(term, query, cut);
    if (cut.is_requirement) return true;
    const engine::Cut calm = std::exchange(cut, {});
    double value = calm.constant;
    for (const engine::Term& own : calm.terms) value -= own.weight * query.x[own.resource];
    // With no weight left, the average only has to be feasible.
    const double rest = 1 - weight_;
    engine::Query own = query;
    own.accuracy = rest > 0 ? query.accuracy / rest : query.accuracy;
    own.theta = rest > 0 ? (query.theta - weight_ * value) / rest : -infinity;
    own.enough = rest > 0 ? (query.enough - weight_ * value) / rest : infinity;
    mean_->separate(term, own, cut);
    if (cut.is_requirement) return true;
    std::map<Index, double> weights;
    for (const engine::Term& part : calm.terms) weights[part.resource] += weight_ * part.weight;
    for (const engine::Term& part : cut.terms) weights[part.resource] += rest * part.weight;
    cut = {.constant = std::lerp(cut.constant, calm.constant, weight_)};
    for (const auto& [resource, weight] : weights) cut.terms.push_back({resource, weight});
    return true;
  }

 private:
  std::unique_ptr<engine::Separator> calm_, mean_;
  double weight_;
};

class BlendedOracle final : public engine::RelayOracle {
 public:
  BlendedOracle(const Problem& problem, Monitor* run)
      : RelayOracle(make_chain_oracle(problem, run)),
        weight_(problem.everyday_weight),
        calm_(make_chain_oracle(without_failures(problem), run)) {}

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    const Enclosure calm = calm_->price(selection, {.gap = query.gap});
    if (calm.cost == infinity)
      return calm.least == infinity ? calm : Enclosure::at_least(weight_ * calm.least);
    const double rest = 1 - weight_;
    if (weight_ * calm.least >= query.limit) return Enclosure::at_least(weight_ * calm.least);
    const Enclosure mean = inner().price(
        selection, {rest > 0 ? (query.limit - weight_ * calm.least) / rest : infinity, query.gap});
    const auto blend = [&](double Enclosure::* side) {
      return mean.*side == infinity ? infinity : weight_ * calm.*side + rest * mean.*side;
    };
    return {blend(&Enclosure::least), blend(&Enclosure::cost), blend(&Enclosure::most)};
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<BlendedSeparator>(*calm_, inner(), weight_);
  }

 private:
  double weight_;
  std::unique_ptr<engine::Oracle> calm_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_blended_oracle(const Problem& problem, Monitor* run) {
  return std::make_unique<BlendedOracle>(problem, run);
}

Pricing price_blend(const Problem& problem, const Design& design, Monitor& monitor) {
  Pricing mean = price_routing(problem, design, monitor);
  const Pricing calm = price_routing(without_failures(problem), design, monitor);
  if (!mean.reason.empty()) return mean;
  for (double Costs::* part : {&Costs::transport, &Costs::inbound, &Costs::penalty})
    mean.costs.*part = std::lerp(mean.costs.*part, calm.costs.*part, problem.everyday_weight);
  mean.left_out += calm.left_out;
  if (mean.not_kept.empty()) mean.not_kept = calm.not_kept;
  return mean;
}

}  // namespace withstand::capacitated
