// The families of the table of functions.
#include "families/family.hpp"

#include "catalog/catalog.hpp"
#include "families/airy/airy.hpp"
#include "families/cross/cross_zero.hpp"
#include "families/cylinder/cylinder.hpp"
#include "families/kelvin/kelvin.hpp"
#include "families/quotient/quotient.hpp"
#include "families/slope_zero/slope_zero.hpp"
#include "families/spherical/spherical.hpp"
#include "families/struve/struve.hpp"

namespace unbessel::detail {
namespace {

#define UNBESSEL_ROW(function, inputs, forms, family, ...) \
  constexpr auto kFamily_##function = family;
#include "catalog/functions.inc"
#undef UNBESSEL_ROW

constexpr const Family* kFamilies[] = {
#define UNBESSEL_ROW(function, ...) &kFamily_##function,
#include "catalog/functions.inc"
#undef UNBESSEL_ROW
};

}  // namespace

const Family& family_of(Function function) {
  return *kFamilies[static_cast<std::size_t>(catalog::row_of(function).id)];
}

}  // namespace unbessel::detail
