#include "stress/response.hpp"

#include <algorithm>
#include <utility>

#include "support/cancel.hpp"

namespace withstand {
namespace {

class PlayedLosses final : public Losses {
 public:
  explicit PlayedLosses(const Response& response) : response_(response) {}

  Loss play(std::span<const char> down, std::vector<std::size_t>& /*scratch*/) const override {
    Outage outage;
    for (std::size_t site = 0; site < down.size(); ++site) {
      if (down[site] != 0) outage.sites.push_back(site);
    }
    return response_.play(outage).loss;
  }

  std::vector<Parts> worst_sets(std::span<const std::size_t> parts) const override {
    std::vector<Parts> worst;
    std::vector<std::pair<double, double>> harms;
    const auto offer = [&](Parts set) {
      cancel_point();
      const Loss loss = response_.play({.sites = set}).loss;
      const std::size_t slot = set.size() - 2;
      worst.resize(std::max(worst.size(), slot + 1));
      harms.resize(worst.size(), {-infinity, -infinity});
      if (std::pair(loss.stranded, loss.cost) <= harms[slot]) return;
      harms[slot] = {loss.stranded, loss.cost};
      worst[slot] = std::move(set);
    };
    for (std::size_t a = 0; a < parts.size(); ++a) {
      for (std::size_t b = a + 1; b < parts.size(); ++b) {
        offer({parts[a], parts[b]});
        for (std::size_t c = b + 1; c < parts.size(); ++c) offer({parts[a], parts[b], parts[c]});
      }
    }
    return worst;
  }

 private:
  const Response& response_;
};

}  // namespace

std::unique_ptr<Losses> Response::site_losses(std::span<const double> /*highest_risks*/) const {
  return std::make_unique<PlayedLosses>(*this);
}

}  // namespace withstand
