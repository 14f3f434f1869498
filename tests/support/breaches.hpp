#pragma once

#include <functional>
#include <string>

#include "withstand/error.hpp"

namespace withstand::test {

/// The source that the internal error of `work` names. Otherwise what else happened.
inline std::string breach_in(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    std::string message = error.what();
    if (!message.starts_with("internal error")) return message;
    const std::size_t start = message.find('\'') + 1;
    return message.substr(start, message.find('\'', start) - start);
  }
  return "no error";
}

}  // namespace withstand::test
