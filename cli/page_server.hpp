#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "withstand/serve.hpp"

namespace withstand::cli {

/// HTTP on 127.0.0.1 for a planner, which hears only from the page that has the address.
class PageServer {
 public:
  /// Port 0 is any free one. Throws InputError if the port cannot be had.
  PageServer(Planner& planner, int port);
  PageServer(const PageServer&) = delete;
  PageServer& operator=(const PageServer&) = delete;
  ~PageServer();

  /// With its random token.
  std::string address() const;
  /// Closes the planner at the end.
  void serve_until(const std::atomic<bool>& ended);

 private:
  class Http;
  std::unique_ptr<Http> http_;
};

}  // namespace withstand::cli
