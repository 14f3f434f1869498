#pragma once

#include <memory>
#include <optional>
#include <string>

#include "withstand/input.hpp"

namespace withstand::io {

/// The text in UTF-8, shared with `bytes` if it is that already. A byte-order mark decides, else
/// `encoding`, else the bytes; a UTF-8 mark may remain. Throws InputError if they do not tell.
std::shared_ptr<const std::string> decoded(const std::shared_ptr<const std::string>& bytes,
                                           const std::string& name,
                                           const std::optional<std::string>& encoding,
                                           const NoteHandler& note);

/// For a library that converts the text of the file `name` itself. Throws InputError.
std::string name_for_iconv(const std::string& encoding, const std::string& name);

}  // namespace withstand::io
