#pragma once

#include <memory>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"
#include "models/backup/open_set.hpp"

// Fast interchange (Whitaker 1983) with lists of backups. A new site a, at level r of a list, saves
//   (q_1 ··· q_(r−1)) (1 − q_a) (cost of the list from r on − d_a)
// for a unit of demand. See view.hpp.

namespace withstand::backup {

/// For the instance's customers, or a sample of them.
std::unique_ptr<engine::SearchState> make_search(const Instance& instance, const ShortLists& lists,
                                                 std::vector<CustomerRow> customers,
                                                 const engine::Structure& structure);

}  // namespace withstand::backup
