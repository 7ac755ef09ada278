#include "files/columns.hpp"

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// The first of each is the name that messages use.
constexpr std::string_view kRoleNames[] = {
    "function func fn",  "order nu n v alpha",
    "order_imag",        "argument arg x z input",
    "argument_imag",     "value val result got computed actual output f fx fz real re",
    "imag im imaginary", "residual",
    "imag_residual"};

Role plain_role(std::string_view word) {
  for (int role = 0; role < kUnused; ++role) {
    for (const std::string_view known : split(kRoleNames[role], ' ')) {
      if (known == word) return static_cast<Role>(role);
    }
  }
  return kUnused;
}

}  // namespace

Role role_named(std::string_view name) {
  std::string word = lowered(name);
  std::erase_if(word, [](char c) { return !is_letter(c) && !is_digit(c) && (c & 0x80) == 0; });
  if (const Role role = plain_role(word); role != kUnused) return role;
  // A part of a complex number: re_z, Im(z), value_imag.
  for (const std::string_view part : {"real", "re", "imag", "im"}) {
    for (const bool leads : {true, false}) {
      if (!(leads ? word.starts_with(part) : word.ends_with(part))) continue;
      const Role whole =
          plain_role(word.substr(leads ? part.size() : 0, word.size() - part.size()));
      if (whole == kOrder || whole == kArgument || whole == kValue || whole == kResidual) {
        return static_cast<Role>(whole + (part[0] == 'i' ? 1 : 0));
      }
    }
  }
  return kUnused;
}

std::string_view name_of(Role role) { return split(kRoleNames[role], ' ')[0]; }

Role corner_role(std::string_view name) {
  const std::size_t slash = name.find_first_of("\\/");
  if (slash == std::string_view::npos) return role_named(name);
  const Role across = role_named(name.substr(slash + 1));
  return across == kOrder || across == kArgument ? role_named(name.substr(0, slash)) : kUnused;
}

Columns::Columns(const Fields& names) : Columns() {
  for (; width_ < names.size(); ++width_) {
    const Role role = role_named(names[width_]);
    if (role == kUnused) continue;
    if (holds(role)) {
      refuse("both {} and {} could be the {}; name the columns with --columns",
             excerpt(names[places_[role]]), excerpt(names[width_]), name_of(role));
    }
    places_[role] = width_;
  }
}

}  // namespace unbessel::files
