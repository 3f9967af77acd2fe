#include "wrap/filter/filter.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cassert>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <sstream>
#include <stdexcept>

#include "base/environment.hpp"
#include "base/limits.hpp"
#include "terminal/event_loop.hpp"
#include "terminal/process.hpp"
#include "terminal/signals.hpp"
#include "wrap/process/search.hpp"

namespace hsh::wrap {
namespace {

constexpr std::size_t tag_count = 7;
constexpr Milliseconds time_to_end{250};

std::string filter_directory() {
  return environment("RLWRAP_FILTERDIR").value_or("/usr/share/rlwrap/filters");
}

std::string filter_path() { return filter_directory() + ':' + search_path(); }

std::vector<std::string> arguments_for(const std::string& command_line) {
  if (command_line.find_first_of(";|&<>'\"`$()*?\\~=") != std::string::npos) {
    return {"/bin/sh", "-c", command_line};
  }
  std::vector<std::string> words;
  std::istringstream stream(command_line);
  for (std::string word; stream >> word;) {
    words.push_back(word);
  }
  if (const auto path = words.empty() ? std::nullopt : find_program(words.front(), filter_path())) {
    words.front() = *path;
    return words;
  }
  throw std::runtime_error("cannot find the filter " + command_line + " in " + filter_directory() +
                           " or on the PATH, as a file that can be executed");
}

}  // namespace

Filter::Filter(terminal::EventLoop& loop, terminal::Driver& driver)
    : loop_(loop), driver_(driver), unasked_(loop, [this] { listen(); }) {}

// RlwrapFilter(3pm) sends a message when its input ends, and prints a backtrace if nobody reads it.
Filter::~Filter() {
  questions_.close();
  const terminal::TimePoint start = loop_.now();
  std::array<char, 4096> ignored{};
  pollfd rest{answers_.get(), POLLIN, 0};
  for (Milliseconds left = time_to_end; rest.fd >= 0 && left.count() > 0;
       left = time_to_end - loop_.since(start)) {
    if (poll(&rest, 1, static_cast<int>(left.count())) <= 0 || read_some(rest.fd, ignored) <= 0) {
      break;
    }
  }
}

void Filter::check(const std::string& command_line) { arguments_for(command_line); }

void Filter::start(const Options& options, Surroundings surroundings) {
  name_ = options.filter.value_or("");
  surroundings_ = std::move(surroundings);
  Pipe to_filter = Pipe::make();
  Pipe from_filter = Pipe::make();
  std::string command_line;
  for (const std::string& word : options.command) {
    command_line += (command_line.empty() ? "" : " ") + word;
  }
  terminal::Launch launch{
      .arguments = arguments_for(name_),
      .environment = {{"PATH", filter_path()},
                      {"RLWRAP_FILTERDIR", filter_directory()},
                      {"RLWRAP_VERSION", rlwrap_version},
                      {"RLWRAP_COMMAND_PID", std::to_string(surroundings_.command)},
                      {"RLWRAP_COMMAND_LINE", command_line},
                      {"RLWRAP_INPUT_PIPE_FD", std::to_string(to_filter.reader.get())},
                      {"RLWRAP_OUTPUT_PIPE_FD", std::to_string(from_filter.writer.get())},
                      {"RLWRAP_MASTER_PTY_FD", std::to_string(surroundings_.master)},
                      {"RLWRAP_BREAK_CHARS", surroundings_.break_characters},
                      {"RLWRAP_DEBUG", "0"}},
      .descriptors = {{STDOUT_FILENO, driver_.output()}},
      .block_signals = true};
  if (!options.prompt.patient) {
    launch.environment["RLWRAP_IMPATIENT"] = "1";
  }
  for (const int kept : {to_filter.reader.get(), from_filter.writer.get(), surroundings_.master}) {
    launch.descriptors[kept] = kept;
  }
  process_ = terminal::start(launch);
  questions_ = std::move(to_filter.writer);
  answers_ = std::move(from_filter.reader);
  to_filter.reader.close();
  from_filter.writer.close();
  fcntl(questions_.get(), F_SETFL, O_NONBLOCK);
  fcntl(answers_.get(), F_SETFL, O_NONBLOCK);

  unasked_.start(answers_.get());
  interests_ = exchange(Tag::interests, std::string(tag_count, 'n')).value_or("");
  interests_.resize(tag_count, 'n');
  // A filter knows the echo among the output by the input that came just before.
  if (wants(Tag::output)) {
    interests_[static_cast<std::size_t>(Tag::input)] = 'y';
  }
}

bool Filter::wants(Tag tag) const {
  const auto index = static_cast<std::size_t>(tag);
  return !has_failed_ && index < interests_.size() && interests_[index] == 'y';
}

std::string Filter::ask(Tag tag, std::string_view text) {
  std::optional<std::string> answer = wants(tag) ? exchange(tag, text) : std::nullopt;
  return answer ? std::move(*answer) : std::string(text);
}

std::vector<std::string> Filter::ask(Tag tag, const std::vector<std::string>& fields,
                                     std::size_t least) {
  if (!wants(tag)) {
    return fields;
  }
  const std::string question = join_fields(fields);
  if (question.size() > limits::line_bytes) {
    surroundings_.warn("the message for the filter " + name_ + " is past the limit of " +
                       limits::in_words(limits::line_bytes));
    return fields;
  }
  auto answer = split_fields(ask(tag, question));
  if (!answer || answer->size() < least) {
    fail("sent a list that cannot be read");
    return fields;
  }
  return std::move(*answer);
}

int Filter::ask_about_signal(int number) {
  const std::string answer = ask(Tag::signal, std::to_string(number));
  int instead = -1;
  std::from_chars(answer.data(), answer.data() + answer.size(), instead);
  if (instead < 0 || instead >= NSIG) {
    fail("sent a signal's number that is none");
    return number;
  }
  return instead;
}

std::optional<std::string> Filter::exchange(Tag tag, std::string_view text) {
  assert(!is_busy_);
  is_busy_ = true;
  try {
    send(Message{tag, std::string(text)}.encoded());
    std::optional<Message> answer;
    while (!(answer = next_answer())) {
      wait(answers_.get(), POLLIN);
      receive();
    }
    if (answer->tag != tag) {
      throw std::runtime_error("answered with the wrong tag");
    }
    is_busy_ = false;
    return std::move(answer->text);
  } catch (const std::runtime_error& error) {
    fail(error.what());
    return std::nullopt;
  }
}

void Filter::listen() {
  try {
    receive();
    if (next_answer()) {
      throw std::runtime_error("answered when nothing was asked");
    }
  } catch (const std::runtime_error& error) {
    fail(error.what());
  }
}

void Filter::send(std::string_view bytes) {
  const terminal::Disposition may_have_ended(SIGPIPE, SIG_IGN);
  while (!bytes.empty()) {
    const ssize_t length = write(questions_.get(), bytes.data(), bytes.size());
    if (length >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(length));
    } else if (errno == EAGAIN || errno == EINTR) {
      wait(questions_.get(), POLLOUT);
    } else {
      return;  // receive() will find its error message, or the end of its pipe.
    }
  }
}

void Filter::wait(int descriptor, short events) {
  const auto warn_of_wait = [&] {
    surroundings_.warn("still waiting for the filter " + name_ + "; C-c gives it up");
  };
  if (!HelperWait{loop_, driver_, warn_of_wait, true}.until_ready(descriptor, events)) {
    was_interrupted_ = true;
    throw std::runtime_error("did not answer");
  }
}

void Filter::receive() {
  std::array<char, 16384> buffer{};
  const ssize_t length = read_some(answers_.get(), buffer);
  if (length == 0 || (length < 0 && errno != EAGAIN)) {
    throw std::runtime_error("has ended");
  }
  received_.append(buffer.data(), length < 0 ? 0 : static_cast<std::size_t>(length));
}

std::optional<Message> Filter::next_answer() {
  while (std::optional<Message> message = Message::take(received_)) {
    if (message->tag < Tag::ignore) {
      return message;
    }
    if (message->tag == Tag::error) {
      throw std::runtime_error("failed: " +
                               message->text.substr(0, message->text.find_last_not_of('\n') + 1));
    }
    surroundings_.on_message(*message);
  }
  return std::nullopt;
}

void Filter::fail(const std::string& cause) {
  has_failed_ = true;
  is_busy_ = false;
  unasked_.stop();
  questions_.close();
  answers_.close();
  kill(process_, SIGKILL);
  terminal::wait_for(process_);
  const bool goes_on = surroundings_.command != 0;
  surroundings_.warn("the filter " + name_ + ' ' + cause +
                     (goes_on ? "; going on without it, and storing no more lines" : ""));
}

}  // namespace hsh::wrap
