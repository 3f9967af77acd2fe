// Commands that run other commands, or other programs.

#include <memory>
#include <vector>

#include "editor/commands/commands.hpp"
#include "editor/field.hpp"
#include "editor/inputrc/names.hpp"
#include "editor/text/folding.hpp"

namespace hsh::editor {
namespace {

void edit_and_execute(Context& c) {
  if (c.has_count) {
    c.editor.run("fetch-history", c.argument());
  }
  if (const auto edited = c.editor.host().edit_externally({c.buffer.text(), c.buffer.point()})) {
    c.buffer.replace({0, c.buffer.size()}, *edited);
    c.accept();
  }
}

void shell_command(Context& c) {
  if (c.text.empty()) {
    c.ding();
  } else if (const auto line =
                 c.editor.host().run_shell_command(c.text, {c.buffer.text(), c.buffer.point()})) {
    c.editor.replace_line(line->text, line->point);
  }
}

class NamedCommandMode final : public FieldMode {
 public:
  NamedCommandMode(const Editor& editor, Argument argument)
      : FieldMode(editor, "!"), argument_(argument) {}

  void press(Editor& editor, const Keystroke& key) override {
    shows_list_ = false;
    if (key.key == '\t' || key.key == ' ') {
      complete(editor);
    } else {
      FieldMode::press(editor, key);
    }
  }

  void show(const Editor& editor, View& view) const override {
    FieldMode::show(editor, view);
    if (!shows_list_) {
      return;
    }
    const std::vector<const Command*> commands = starting_with(editor, text());
    const auto room = static_cast<std::size_t>(std::max(editor.host().size().rows / 2, 2));
    for (const Command* command : commands) {
      if (view.list.size() + 1 == room && commands.size() > room) {
        view.list.push_back({std::to_string(commands.size() + 1 - room) + " more", {}, false});
        break;
      }
      view.list.push_back(
          {std::string(command->name), {{0, text().size()}}, false, std::string(command->summary)});
    }
  }

 private:
  static std::vector<const Command*> starting_with(const Editor& editor, std::string_view start) {
    std::vector<const Command*> commands = editor.config().commands.all();
    std::erase_if(commands, [&](const Command* each) { return !each->name.starts_with(start); });
    return commands;
  }

  void complete(Editor& editor) {
    const std::vector<const Command*> commands = starting_with(editor, text());
    if (commands.empty()) {
      editor.ding();
      return;
    }
    std::string common(commands.front()->name);
    for (const Command* command : commands) {
      common.resize(Folding{}.shared(common, command->name));
    }
    field()->replace({0, text().size()}, common);
    shows_list_ = commands.size() > 1;
  }

  void enter(Editor& editor) override {
    if (const Command* command = editor.config().commands.find(text())) {
      editor.execute({{}, Binding::to(command)}, argument_);
    } else if (!text().empty()) {
      editor.show_message("unknown command '" + text() + "'" +
                          inputrc::did_you_mean(text(), editor.config().commands.names()));
    }
  }

  Argument argument_;
  bool shows_list_ = false;
};

}  // namespace

void add_scripting_commands(CommandTable& table) {
  table.add_all({
      {"edit-and-execute-command", "Edit the line in the user's editor, and accept the result.",
       edit_and_execute},
      {"vi-edit-and-execute-command", "The same as edit-and-execute-command.", edit_and_execute},
      {"shell-command",
       "Run the quoted command that follows this name, and let it change the line.", shell_command},
      {"execute-named-command", "Read a command's name, which Tab completes, and run it.",
       [](Context& c) {
         c.editor.push_mode(std::make_unique<NamedCommandMode>(c.editor, c.argument()));
       }},
  });
}

}  // namespace hsh::editor
