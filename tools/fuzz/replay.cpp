// Feeds the named files to a target without libFuzzer. They are seeds, so each must be taken.
#include "files/file.hpp"
#include "target.hpp"

int main(int argc, char** argv) try {
  int taken = 0;
  for (int i = 1; i < argc; ++i) {
    const bool is_taken = unbessel::fuzz::is_taken(unbessel::files::read_small_file(argv[i]));
    std::printf("%s: %s\n", argv[i], is_taken ? "taken" : "refused");
    taken += is_taken ? 1 : 0;
  }
  return taken > 0 && taken == argc - 1 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "broken: %s\n", error.what());
  return 1;
}
