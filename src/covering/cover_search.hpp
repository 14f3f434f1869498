#pragma once

#include <memory>
#include <vector>

#include "covering/cover_table.hpp"
#include "engine/device.hpp"

// The devices for coverage where nothing fails. The LP has so many ties that rounding finds little
// and branching gains little. So designs are annealed, beside an LP with cuts; and
// where nearly all are covered, a weighting search tries to cover all.

namespace withstand {

inline constexpr std::string_view annealing_device = "annealing";
inline constexpr std::string_view cover_lp_device = "cover-lp";
inline constexpr std::string_view full_cover_device = "full-cover";

/// The table must outlive them.
void add_cover_devices(const CoverTable& table,
                       std::vector<std::unique_ptr<engine::Device>>& devices);

}  // namespace withstand
