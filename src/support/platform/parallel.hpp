#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace withstand {

/// For a worker's scratch space, so that its writes do not evict another's from the cache.
inline constexpr std::size_t worker_alignment = 128;

/// How many threads to use on the `cores` that the process may run on. Only the default, which is
/// all of them, keeps within a container's `quota`.
std::size_t thread_count(std::optional<std::size_t> asked, std::size_t cores,
                         std::optional<double> quota);

/// Runs `work` on the calling thread, with its parallel loops on `threads` (empty: the default).
void with_threads(std::optional<std::size_t> threads, const std::function<void()>& work);

/// How many workers a parallel loop started here can have.
std::size_t worker_count();

/// Calls body(index, worker) for each index below `count`. `worker` is below worker_count(), and
/// no two calls share one at a time, so it can pick scratch space.
void parallel_for(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body);

}  // namespace withstand
