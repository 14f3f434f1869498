#pragma once

#include <memory>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"

namespace withstand::backup {

/// For the instance's clients, or a sample of them.
std::unique_ptr<engine::SearchState> make_search(const Instance& instance,
                                                 std::vector<Client> clients,
                                                 const engine::Structure& structure);

}  // namespace withstand::backup
