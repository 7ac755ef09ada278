// The entry points of release 0.1.0 whose structs have grown since. A program that was compiled
// against that release asks for these symbols, and passes the structs as they were then.
#include <unbessel/table.hpp>

#if defined(__ELF__) && _GLIBCXX_USE_CXX11_ABI

namespace unbessel::table::released {

struct Spec {
  std::vector<Function> functions;
  std::string orders;
  std::string args;
  std::string points;
  std::string columns;
  bool hard;
  std::uint64_t seed;
  std::optional<Type> type;
  std::int64_t digits;
  Rounding rounding;
  Format format;
  bool decimal;
  std::string name;
  Shard shard;
  std::uint64_t max_rows;

  table::Spec grown() const {
    return {functions, orders,   args,   points,  columns, hard,  seed,    type,
            digits,    rounding, format, decimal, name,    shard, max_rows};
  }
};

struct VerifySpec {
  std::uint64_t sample;
  std::uint64_t seed;
  std::function<void(const WrongRow&)> on_wrong;
  std::optional<Function> function;
  std::string order;
  std::string columns;
  std::optional<Type> type;
  std::int64_t digits;
  Rounding rounding;

  table::VerifySpec grown() const {
    return {sample, seed, on_wrong, function, order, columns, type, digits, rounding};
  }
};

struct Verification {
  std::uint64_t rows;
  std::uint64_t recomputed;
  std::uint64_t by_two_methods;
  std::uint64_t wrong;
  std::int64_t fewest_digits;
  std::int64_t most_digits;
  bool has_manifest;
  std::vector<std::string> damage;
};

// clang-format off
UNBESSEL_EXPORT void write_to_stream(const Spec& spec, std::ostream& out, const Control& control)
    __asm__("_ZN8unbessel5table5writeERKNS0_4SpecERSoRKNS0_7ControlE");
UNBESSEL_EXPORT void write_to_file(const Spec& spec, const std::string& path, Existing existing, const Control& control)
    __asm__("_ZN8unbessel5table5writeERKNS0_4SpecERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEENS0_8ExistingERKNS0_7ControlE");
UNBESSEL_EXPORT Verification verify_file(const std::string& path, const VerifySpec& spec, const Control& control)
    __asm__("_ZN8unbessel5table6verifyERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEERKNS0_10VerifySpecERKNS0_7ControlE");
// clang-format on

void write_to_stream(const Spec& spec, std::ostream& out, const Control& control) {
  write(spec.grown(), out, control);
}

void write_to_file(const Spec& spec, const std::string& path, Existing existing,
                   const Control& control) {
  write(spec.grown(), path, existing, control);
}

Verification verify_file(const std::string& path, const VerifySpec& spec, const Control& control) {
  const table::Verification found = verify(path, spec.grown(), control);
  return {found.rows,          found.recomputed,  found.by_two_methods, found.wrong,
          found.fewest_digits, found.most_digits, found.has_manifest,   found.damage};
}

}  // namespace unbessel::table::released

#endif
