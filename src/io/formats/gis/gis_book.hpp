#pragma once

#include <functional>
#include <memory>
#include <string>

#include "io/formats/book.hpp"
#include "io/formats/gis/read_shapes.hpp"

namespace withstand::io {

/// A file of layers, each of which is a table and has shapes.
class GisBook : public Book {
 public:
  /// As Book::open().
  static std::unique_ptr<GisBook> open(const std::shared_ptr<const std::string>& bytes,
                                       const std::string& name,
                                       const std::function<std::string()>& encoding);

  /// Throws InputError.
  virtual ShapeLayer shapes(const Sheet& sheet) = 0;

 protected:
  using Book::Book;
};

}  // namespace withstand::io
