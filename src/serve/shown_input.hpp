#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "withstand/account.hpp"
#include "withstand/commands.hpp"

namespace withstand::serve {

/// The input of one question, as far as it can be read.
struct ShownInput {
  InputOptions options;
  /// Its `error` says why there is no problem.
  InputAccount account;
  std::shared_ptr<const Problem> problem;
  /// For the map, as JSON. Also where only a penalty or the like is missing.
  std::shared_ptr<const std::string> places;
  /// The account, the new sites, and a digest of the places, which the page fetches only if that
  /// has changed.
  std::string json;
};

/// Throws Error soon after `interrupt` is set. With the `refusal` of a value there is no problem,
/// but the page still gets the files as they are now.
ShownInput read_for_page(const CommandOptions& asked, const std::atomic<bool>& interrupt,
                         const std::string& refusal = "");

}  // namespace withstand::serve
