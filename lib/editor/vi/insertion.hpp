#pragma once

#include <functional>

#include "editor/editor.hpp"

// Switching between vi's two modes, and recording the change that `.` repeats.
namespace hsh::editor::vi {

// Makes a change, which `.` can then make again.
void make_change(Context& c, const std::function<void(Context&)>& change);

// Goes to insert mode. The insertion is undone as one with the changes that `prepare` makes. For
// `.`, it inserts the last insertion's text `times` times instead, and stays in command mode.
void start_insertion(Context& c, const std::function<void()>& prepare = {}, int times = 1);
// Does nothing if no insertion is under way.
void end_insertion(Editor& editor);

// In replace mode: types over a character, and brings the last one back.
void overstrike(Context& c);
void take_back_overstrike(Context& c);

}  // namespace hsh::editor::vi
