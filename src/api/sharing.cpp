#include "api/sharing.hpp"

#include <future>
#include <mutex>
#include <vector>

#include <mpfr.h>

#include "elementary/gamma.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// Threads take runs of values in rising order, so every value before a failed one is finished.
class SharedValues {
 public:
  SharedValues(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work)
      : count_(count),
        run_(std::clamp<std::size_t>(count / (16 * threads), 1, kLongestRun)),
        work_(work),
        failed_(count) {}

  // `progress` may be empty.
  void work_on(const std::function<void(double)>& progress) {
    Call& call = Call::current();
    KeptFactorial kept;
    for (std::size_t k = next_.fetch_add(run_); k < failed_; k = next_.fetch_add(run_)) {
      try {
        for (const std::size_t end = std::min(k + run_, count_); k < end && k < failed_; ++k) {
          call.reset_spending();
          call.checkpoint();
          work_(k);
        }
        if (progress) progress(static_cast<double>(k) / static_cast<double>(count_));
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (k < failed_ || error_ == nullptr) {
          failed_ = k;
          error_ = std::current_exception();
        }
      }
    }
  }

  void add_counts(Call& to, const Call& from) {
    const std::lock_guard lock(mutex_);
    to.terms += from.terms;
    to.retries += from.retries;
    to.working_bits = std::max(to.working_bits, from.working_bits);
    to.methods_used |= from.methods_used;
  }

  void throw_first_error() const {
    if (error_ != nullptr) std::rethrow_exception(error_);
  }

 private:
  static constexpr std::size_t kLongestRun = 256;

  std::size_t count_;
  std::size_t run_;
  const std::function<void(std::size_t)>& work_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> failed_;
  std::mutex mutex_;
  std::exception_ptr error_;
};

}  // namespace

void share_values(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& work) {
  constexpr std::size_t kMostThreads = 1024;
  const std::size_t workers =
      std::max<std::size_t>(std::min<std::size_t>({threads, count, kMostThreads}), 1);
  Call& outer = Call::current();
  // A value gets the threads that the others leave, and reports no progress of its own.
  Options options = outer.options();
  options.threads = static_cast<unsigned>(std::max<std::size_t>(threads / workers, 1));
  options.progress = nullptr;
  const Call::Share share = {options, outer.share().deadline, 0};
  SharedValues values(count, workers, work);
  const auto take_part = [&](const std::function<void(double)>& progress) {
    const Call call(share);
    values.work_on(progress);
    values.add_counts(outer, call);
  };
  std::vector<std::future<void>> others;
  others.reserve(workers - 1);
  try {
    while (others.size() + 1 < workers) {
      others.push_back(std::async(std::launch::async, [&] {
        take_part(nullptr);
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
      }));
    }
  } catch (const std::system_error&) {
    // No more threads are to be had, so those that there are do all the work.
  }
  take_part(outer.options().progress);
  for (std::future<void>& other : others) other.get();
  values.throw_first_error();
}

}  // namespace unbessel::detail
