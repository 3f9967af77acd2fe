#include "shell/command_index.hpp"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <condition_variable>
#include <csignal>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "base/descriptor.hpp"
#include "base/environment.hpp"
#include "wrap/process/search.hpp"

namespace hsh::shell {

struct CommandIndex::Worker {
  // Signals are for the main thread, so this one starts with all of them blocked.
  static std::shared_ptr<Worker> start() {
    auto worker = std::make_shared<Worker>();
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    try {
      std::thread([worker] { worker->run(); }).detach();
    } catch (const std::system_error&) {
      worker->is_done = true;  // With no thread to be had, nothing becomes known.
    }
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    return worker;
  }

  void run() {
    std::unique_lock lock(mutex);
    while (true) {
      wakeup.wait(lock, [&] { return is_done || !questions.empty(); });
      if (is_done) {
        return;
      }
      Question question = std::move(questions.front());
      questions.pop_front();
      const int asked_in = generation;
      lock.unlock();
      const bool exists = question.directories
                              ? wrap::find_program(question.name, *question.directories).has_value()
                              : access(question.name.c_str(), F_OK) == 0;
      lock.lock();
      if (asked_in == generation) {
        answers.emplace_back(std::move(question), exists);
        [[maybe_unused]] const ssize_t written = write(news.writer.get(), "", 1);
      }
    }
  }

  Pipe news = Pipe::make(O_NONBLOCK);
  std::mutex mutex;
  std::condition_variable wakeup;
  std::deque<Question> questions;
  std::vector<std::pair<Question, bool>> answers;
  int generation = 0;
  bool is_done = false;
};

CommandIndex::CommandIndex(terminal::EventLoop& loop, std::function<void()> ask_for_names)
    : ask_for_names_(std::move(ask_for_names)), watch_(loop, [this] { take_answers(); }) {}

CommandIndex::~CommandIndex() {
  if (worker_) {
    const std::scoped_lock lock(worker_->mutex);
    worker_->is_done = true;
    worker_->wakeup.notify_one();
  }
}

void CommandIndex::reset(const Report& facts) {
  directory_ = facts.value("PWD");
  path_ = facts.value("PATH");
  enters_directories_ = facts.has_option("autocd");
  answers_.clear();
  names_.reset();
  has_asked_for_names_ = false;
  if (facts.has("names")) {
    set_names(facts);
  }
  if (worker_) {
    const std::scoped_lock lock(worker_->mutex);
    ++worker_->generation;
    worker_->questions.clear();
    worker_->answers.clear();
  }
}

void CommandIndex::set_names(const Report& report) {
  const std::vector<std::string> names = report.names("command");
  names_.emplace(names.begin(), names.end());
  if (on_news) {
    on_news();
  }
}

std::string CommandIndex::absolute(const std::string& path) const {
  if (path == "~" || path.starts_with("~/")) {
    return environment("HOME").value_or("") + path.substr(1);
  }
  return path.starts_with('/') ? path : directory_ + '/' + path;
}

std::optional<bool> CommandIndex::has_file(const std::string& path) {
  // Another user's home would have to be looked up, and may be on the network too.
  const std::string whole = absolute(path);
  return path.starts_with('~') && whole.ends_with(path) ? std::nullopt : look_up({whole, {}});
}

std::optional<bool> CommandIndex::has_command(const std::string& name) {
  if (!names_ && !std::exchange(has_asked_for_names_, true)) {
    ask_for_names_();
  }
  if (names_ && names_->contains(name)) {
    return true;
  }
  const bool is_path = name.find('/') != std::string::npos || name.starts_with('~');
  std::optional<bool> found = look_up({is_path ? absolute(name) : name, path_});
  if (found == false && enters_directories_) {
    found = look_up({absolute(name) + '/', {}});
  }
  // The shell does not list the functions that start with _, which are mostly completions.
  const bool may_be_shells = (!names_ && !is_path) || name.starts_with('_') ||
                             (name.starts_with('~') && !name.starts_with("~/"));
  return found == false && may_be_shells ? std::nullopt : found;
}

std::optional<bool> CommandIndex::look_up(const Question& question) {
  const auto [answer, is_new] = answers_.try_emplace(question);
  if (is_new) {
    if (!worker_) {
      worker_ = Worker::start();
      watch_.start(worker_->news.reader.get());
    }
    const std::scoped_lock lock(worker_->mutex);
    worker_->questions.push_back(question);
    worker_->wakeup.notify_one();
  }
  return answer->second;
}

void CommandIndex::take_answers() {
  std::array<char, 256> bytes{};
  read_some(worker_->news.reader.get(), bytes);
  {
    const std::scoped_lock lock(worker_->mutex);
    for (auto& [question, exists] : std::exchange(worker_->answers, {})) {
      answers_[question] = exists;
    }
  }
  if (on_news) {
    on_news();
  }
}

}  // namespace hsh::shell
