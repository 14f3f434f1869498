#pragma once

#include <functional>

namespace withstand {

/// Runs `work` on a thread that, like all that it starts, can read only the system's libraries and
/// their data, and write no file. That keeps GDAL and PROJ from any path
/// in an upload. It takes Linux's Landlock; without that, `work` is told so and runs as it is.
void with_few_paths(const std::function<void(bool is_confined)>& work);

}  // namespace withstand
