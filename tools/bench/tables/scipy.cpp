#include "scipy.hpp"

#include <cstdio>
#include <sstream>
#include <stdexcept>

#include <fmt/format.h>

namespace unbessel::compare {
namespace {

constexpr std::string_view kEntryCommand = UNBESSEL_SCIPY_ENTRY;

std::istringstream ask_python(const std::string& arguments) {
  const std::string command = fmt::format("{} {}", kEntryCommand, arguments);
  std::FILE* const pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot run " + command);
  std::string answer;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) answer += static_cast<char>(c);
  if (pclose(pipe) != 0) throw std::runtime_error("this failed: " + command);
  return std::istringstream(answer);
}

}  // namespace

std::optional<Entrant> scipy_entrant() {
  if (kEntryCommand.empty()) return {};
  Entrant entrant = {"SciPy", "", {}};
  ask_python("") >> entrant.version;
  return entrant;
}

check::Result check_scipy(const check::Spec& spec) {
  std::istringstream answer = ask_python(fmt::format(
      "{} {} {} {} {}", name(spec.function.value()), spec.orders,
      spec.type == check::Type::float32 ? "float" : "double", spec.range, spec.samples));
  check::Result result;
  answer >> result.count >> result.correctly_rounded >> result.wrong_nans.count >>
      result.wrong_infinities.count >> result.crashes.count;
  for (check::Errors* errors : {&result.all, &result.next_to_zeros, &result.elsewhere})
    answer >> errors->count >> errors->max_ulp >> errors->max_absolute;
  if (!answer) throw std::runtime_error("cannot read SciPy's figures: " + answer.str());
  return result;
}

}  // namespace unbessel::compare
