#include "terminal/event_loop.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cassert>

#include "base/os/calls.hpp"

namespace hsh::terminal {
namespace {

// Gives a variable a value until the end of the scope, which may be left by an exception.
template <typename Value>
class ScopedValue {
 public:
  ScopedValue(Value& variable, Value value)
      : variable_(variable), before_(std::exchange(variable, value)) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = before_; }

 private:
  Value& variable_;
  Value before_;
};

}  // namespace

bool EventLoop::serves(const EventSource* source) const {
  return source != nullptr && !source->is_running_ &&
         (waits_ == 0 || source->reentry_ == Reentry::allowed);
}

// As poll(2) takes it.
int EventLoop::timeout() const {
  TimePoint earliest = TimePoint::max();
  for (const EventSource* source : sources_) {
    if (serves(source)) {
      earliest = std::min(earliest, source->deadline_.value_or(earliest));
    }
  }
  if (earliest == TimePoint::max()) {
    return -1;
  }
  const Milliseconds left = std::chrono::ceil<Milliseconds>(earliest - now());
  return static_cast<int>(std::max(left, Milliseconds(0)).count());
}

void EventLoop::run_once(bool may_sleep) {
  std::erase(sources_, nullptr);
  const std::uint64_t round = ++round_;
  // poll(2) refuses more entries than RLIMIT_NOFILE, even unused ones.
  std::vector<pollfd> descriptors;
  std::vector<std::size_t> owners;
  descriptors.reserve(sources_.size());
  owners.reserve(sources_.size());
  for (std::size_t at = 0; at < sources_.size(); ++at) {
    if (serves(sources_[at]) && sources_[at]->wanted_.fd >= 0) {
      descriptors.push_back(sources_[at]->wanted_);
      owners.push_back(at);
    }
  }
  os::wait_for_events(descriptors, Milliseconds(may_sleep ? timeout() : 0));

  // Once a handler has run rounds of its own, what poll said is out of date.
  for (std::size_t at = 0; at < descriptors.size() && round_ == round; ++at) {
    EventSource* source = sources_[owners[at]];
    if (descriptors[at].revents != 0 && source != nullptr &&
        source->wanted_.fd == descriptors[at].fd) {
      source->call();
    }
  }
  for (std::size_t at = 0; at < sources_.size() && round_ == round; ++at) {
    EventSource* source = sources_[at];
    if (serves(source) && source->deadline_ && source->started_in_round_ < round &&
        source->deadline_ <= now()) {
      source->deadline_.reset();
      source->call();
    }
  }
}

void EventLoop::wait_until(const std::function<bool()>& is_done) {
  const ScopedValue nested(waits_, waits_ + 1);
  while (!is_done()) {
    run_once();
  }
}

EventSource::EventSource(EventLoop& loop, std::function<void()> handler, Reentry reentry)
    : loop_(loop), handler_(std::move(handler)), reentry_(reentry) {
  loop_.sources_.push_back(this);
}

EventSource::~EventSource() {
  assert(!is_running_);
  *std::ranges::find(loop_.sources_, this) = nullptr;
}

void EventSource::set_deadline(std::optional<Milliseconds> wait) {
  deadline_ = wait ? std::optional(loop_.now() + *wait) : std::nullopt;
  started_in_round_ = loop_.round_;
}

void EventSource::call() {
  assert(!is_running_);
  if (handler_) {
    const ScopedValue running(is_running_, true);
    handler_();
  }
}

SignalWatch::SignalWatch(EventLoop& loop, std::initializer_list<int> numbers,
                         std::function<void(int)> handler, Reentry reentry)
    : pipe_(numbers),
      watch_(
          loop,
          [this, handler = std::move(handler)] {
            while (const std::optional<int> number = pipe_.take()) {
              handler(*number);
            }
          },
          reentry) {
  watch_.start(pipe_.descriptor());
}

ChildWatch::ChildWatch(EventLoop& loop, pid_t child, std::function<void(int)> handler,
                       Reentry reentry)
    : child_(child),
      handler_(std::move(handler)),
      signal_(
          loop, {SIGCHLD}, [this](int /*number*/) { collect(); }, reentry),
      first_look_(
          loop, [this] { collect(); }, reentry) {
  first_look_.start(Milliseconds(0));
}

void ChildWatch::collect() {
  for (int status = 0; child_ != 0 && waitpid(child_, &status, WNOHANG | WUNTRACED) == child_;) {
    child_ = WIFSTOPPED(status) ? child_ : 0;
    handler_(status);
  }
}

}  // namespace hsh::terminal
