#pragma once

#include <string>
#include <string_view>
#include <vector>

struct VTerm;

namespace hsh::test {

using Rows = std::vector<std::string>;

// A terminal's screen, in memory.
class Emulator {
 public:
  explicit Emulator(int columns = 80, int rows = 24);
  Emulator(const Emulator&) = delete;
  Emulator& operator=(const Emulator&) = delete;
  ~Emulator();

  // Returns what the terminal answers, such as the cursor's place.
  std::string write(std::string_view bytes);
  // Rows are cut, not wrapped anew.
  void resize(int columns, int rows);

  // Without blanks at their ends, and without the empty rows at the bottom.
  Rows rows() const;
  // The rows with a newline after each.
  std::string text() const;
  struct Cursor {
    int column = 0;
    int row = 0;
    bool operator==(const Cursor&) const = default;
  };
  Cursor cursor() const;
  // A letter for each column of a row: b for bold, r for reverse, c for coloured, else a dot.
  std::string styles(int row) const;

 private:
  VTerm* terminal_;
  int columns_;
  int rows_;
};

}  // namespace hsh::test
