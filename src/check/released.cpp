// The entry points of release 0.1.0 whose structs have grown since. A program that was compiled
// against that release asks for these symbols, and passes the structs as they were then.
#include <unbessel/check.hpp>

#if defined(__ELF__) && _GLIBCXX_USE_CXX11_ABI

namespace unbessel::check::released {

struct Spec {
  std::optional<Function> function;
  std::string orders;
  std::string range;
  std::optional<Type> type;
  std::optional<double> max_ulp;
  std::optional<double> max_abs;
  std::uint64_t samples;
  std::uint64_t seed;
  bool exhaustive;
  Shard shard;
  std::string columns;
  bool concurrent;

  check::Spec grown() const {
    return {function, orders, range,      type,  max_ulp, max_abs,
            samples,  seed,   exhaustive, shard, columns, concurrent};
  }
};

// clang-format off
UNBESSEL_EXPORT Result check_file(const std::string& path, const Spec& spec, const Control& control)
    __asm__("_ZN8unbessel5check4fileERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEERKNS0_4SpecERKNS_5table7ControlE");
UNBESSEL_EXPORT Result check_library(const Library& subject, const Spec& spec, const Control& control)
    __asm__("_ZN8unbessel5check7libraryERKNS0_7LibraryERKNS0_4SpecERKNS_5table7ControlE");
UNBESSEL_EXPORT Result check_callable(const detail::Callable& subject, const Spec& spec, const Control& control)
    __asm__("_ZN8unbessel5check6detail3runERKNS1_8CallableERKNS0_4SpecERKNS_5table7ControlE");
// clang-format on

Result check_file(const std::string& path, const Spec& spec, const Control& control) {
  return file(path, spec.grown(), control);
}

Result check_library(const Library& subject, const Spec& spec, const Control& control) {
  return library(subject, spec.grown(), control);
}

Result check_callable(const detail::Callable& subject, const Spec& spec, const Control& control) {
  return detail::run(subject, spec.grown(), control);
}

}  // namespace unbessel::check::released

#endif
