#include "ledger.hpp"

#include <algorithm>
#include <cstdio>
#include <new>
#include <numeric>
#include <sstream>

#include <sys/mman.h>

#include "kinds.hpp"

namespace unbessel::soak {
namespace {

std::string without_figures(const std::string& message) {
  std::istringstream words(message);
  std::string result;
  for (std::string word; words >> word;) {
    const bool varies = word == "inf" || word[0] == '\'' ||
                        (word[0] >= '0' && word[0] <= '9' && word.find('^') == std::string::npos);
    (result += result.empty() ? "" : " ") += varies ? "N" : word;
  }
  return result;
}

}  // namespace

void store(Text& to, std::string_view text) { to.at(text.copy(to.data(), to.size() - 1)) = '\0'; }

long Tally::cases() const { return std::accumulate(counts.begin(), counts.end(), 0L); }

long Ledger::cases() const {
  long sum = 0;
  for (const Tally& tally : tallies) sum += tally.cases();
  return sum;
}

long Ledger::failures() const {
  long sum = 0;
  for (const Tally& tally : tallies) sum += tally.counts.back();
  return sum;
}

void Ledger::count_refusal(const std::string& message) {
  const std::string pattern = without_figures(message);
  for (Refusals& entry : refusals) {
    if (entry.count == 0) store(entry.message, pattern);
    if (pattern == entry.message.data() || &entry == &refusals.back()) {
      ++entry.count;
      return;
    }
  }
}

void Ledger::print() const {
  std::printf("%-10s %9s", "kind", "cases");
  for (const char* column : kColumnNames) std::printf(" %9s", column);
  std::printf(" %8s %9s  %s\n", "cases/s", "most bits", "slowest draw");
  for (std::size_t k = 0; k < kinds().size(); ++k) {
    const Tally& tally = tallies.at(k);
    if (tally.cases() == 0) continue;
    std::printf("%-10s %9ld", kinds()[k].name, tally.cases());
    for (const long count : tally.counts) std::printf(" %9ld", count);
    std::printf(" %8.0f %9ld  %s, %.2f s\n", static_cast<double>(tally.cases()) / tally.seconds,
                tally.most_bits, std::to_string(tally.slowest_draw).c_str(), tally.slowest);
  }
  for (const Refusals& entry : refusals) {
    if (entry.count != 0) std::printf("%9ld refused: %s\n", entry.count, entry.message.data());
  }
  std::printf("%ld cases, %ld failed\n", cases(), failures());
}

Ledger& ledger() {
  static Ledger* const shared = [] {
    void* memory =
        mmap(nullptr, sizeof(Ledger), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    return new (memory) Ledger;
  }();
  return *shared;
}

Stage::Stage(const char* name) {
  ledger().stage = name;
  ++ledger().steps;
}

Stage::Stage(const char* name, const std::string& command) : Stage(name) {
  store(ledger().command, command);
}

Stage::~Stage() { ledger().stage = "the soak"; }

}  // namespace unbessel::soak
