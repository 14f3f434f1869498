#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/cells.hpp"
#include "withstand/input.hpp"

namespace withstand::io {

/// A file that can hold several tables: the sheets of a workbook, or the layers of a GIS file.
class Book {
 public:
  struct Sheet {
    std::string name;
    /// Where the book finds it.
    std::string part;
    bool hidden = false;
    /// Roughly its bytes.
    std::size_t size = 0;
  };

  /// Null if the file is of another kind. `encoding` is for a shapefile or a .dbf, and is asked for
  /// only then. Throws InputError.
  static std::unique_ptr<Book> open(const std::shared_ptr<const std::string>& bytes,
                                    const std::string& name,
                                    const std::function<std::string()>& encoding);

  virtual ~Book() = default;
  /// Throws InputError.
  virtual Cells read(const Sheet& sheet, const NoteHandler& note) = 0;

  const std::string& name() const { return name_; }
  /// "workbook", "shapefile", ...
  const std::string& format() const { return format_; }
  const std::vector<Sheet>& sheets() const { return sheets_; }
  /// In any case and padding. Null if there is none.
  const Sheet* find(std::string_view sheet) const;
  /// For messages: "plan.xlsx, sheet 'Costs'".
  std::string name_of(const Sheet& sheet) const;

 protected:
  Book(std::string name, std::string format) : name_(std::move(name)), format_(std::move(format)) {}

  std::vector<Sheet> sheets_;

 private:
  std::string name_;
  std::string format_;
};

}  // namespace withstand::io
