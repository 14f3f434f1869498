#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "withstand/problem.hpp"

namespace withstand::hardening {

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

}  // namespace withstand::hardening
