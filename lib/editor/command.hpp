#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <initializer_list>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hsh::editor {

class Buffer;
class Editor;
struct Command;

// The numeric argument.
struct Argument {
  int count = 1;
  bool given = false;
};

// Lets a command tell whether it comes right after another of its kind. A numeric argument
// between the two does not count.
struct CommandRun {
  std::uint64_t turn = 0;
};

// One call of a command. A command that waits for more keys may keep a copy.
struct Context {
  Editor& editor;
  // The line, or the text of the field that has the keys.
  Buffer& buffer;
  int count = 1;
  bool has_count = false;
  // The whole key sequence that called the command.
  std::string keys;
  // What the binding gave in quotes after the command's name.
  std::string text;
  // The command, if a key has called it, and so the next key comes right after it.
  const Command* bound = nullptr;

  // The last byte and the last character of `keys`.
  char key() const { return keys.empty() ? '\0' : keys.back(); }
  std::string_view character() const;

  Argument argument() const { return {count, has_count}; }

  bool is_on_line() const;

  void accept();
  void ding();
  // Moves the text between two offsets to the kill ring. Next to an earlier kill, it goes before
  // that if `to` is before `from`.
  void kill(std::size_t from, std::size_t to);
  // The same, but the text stays on the line too.
  void copy(std::size_t from, std::size_t to);
};

struct Command {
  // In a CommandTable, a NUL follows each.
  std::string_view name;
  std::string_view summary;
  std::function<void(Context&)> run;
  // It needs no text but Context::buffer, and so also edits a field.
  bool works_in_fields = false;
};

// Commands by name, in which case matters only between two that differ in nothing else.
// A command's address never changes.
class CommandTable {
 public:
  // Replaces any command of the same name, also where keys are bound to it.
  const Command& add(Command command);
  // The same without copying names and summaries, which must be string literals.
  void add_all(std::initializer_list<Command> commands);
  void add_all_for_fields(std::initializer_list<Command> commands);
  const Command* find(std::string_view name) const;
  const std::deque<Command>& in_order_of_arrival() const { return commands_; }
  // In the order of their names.
  std::vector<const Command*> all() const;
  std::vector<std::string_view> names() const;

 private:
  Command& place_for(std::string_view name);
  void index(Command& command);

  std::deque<Command> commands_;
  // A hash table with linear probing, at most half full. Every start-up looks up hundreds of names.
  std::vector<Command*> slots_ = std::vector<Command*>(512);
  std::set<std::string, std::less<>> texts_;
};

}  // namespace hsh::editor
