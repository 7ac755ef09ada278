#include "table/array_name.hpp"

#include <algorithm>
#include <string>

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::table {
namespace {

constexpr std::string_view kKeywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
    "char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
    "constinit continue decltype default delete do double dynamic_cast else enum explicit export "
    "extern false float for friend goto if inline int long mutable namespace new noexcept not "
    "not_eq "
    "nullptr operator or or_eq private protected public register reinterpret_cast requires return "
    "short signed sizeof static static_assert static_cast struct switch template this thread_local "
    "throw true try typedef typeid typename typeof union unsigned using virtual void volatile "
    "wchar_t while xor xor_eq ";
// The compiler or the standard headers have these, and Boost.Math's layout uses the last two.
constexpr std::string_view kTakenNames = " main std NULL size_t ptrdiff_t linux unix ";
constexpr std::string_view kTakenByBoost = " T table_type ";

}  // namespace

void require_array_name(std::string_view name, Format format) {
  const auto is_allowed = [](char c) {
    return files::is_letter(c) || files::is_digit(c) || c == '_';
  };
  if (name.empty() || files::is_digit(name[0]) || !std::ranges::all_of(name, is_allowed))
    files::refuse("{} is no name in C++", files::excerpt(name));
  const std::string word = ' ' + std::string(name) + ' ';
  const bool is_keyword = files::has(kKeywords, word);
  if (!is_keyword && !files::has(kTakenNames, word) && !name.starts_with("__") &&
      !(format == Format::boost && files::has(kTakenByBoost, word))) {
    return;
  }
  files::refuse("{} is {} in C++; give another --name, such as {}_table", files::excerpt(name),
                is_keyword ? "a keyword" : "a reserved name",
                name.starts_with("__") ? "bessel" : name);
}

}  // namespace unbessel::table
