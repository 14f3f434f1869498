#pragma once

#include <string>

namespace withstand::serve {

/// An .xlsx to fill in, with a few rows that solve as they are.
std::string template_workbook();

}  // namespace withstand::serve
