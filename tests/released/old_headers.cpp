// A program that is compiled with the release's headers, and linked with today's library.
#include <cmath>
#include <cstdio>
#include <sstream>

#include <unbessel/check.hpp>

int main() try {
  namespace check = unbessel::check;
  namespace table = unbessel::table;
  using unbessel::Function;
  const table::Spec spec = {.functions = {Function::j}, .args = "1,2", .digits = 4};
  std::ostringstream text;
  table::write(spec, text);
  table::write(spec, "old_headers.csv", table::Existing::replace);
  const table::Verification verified = table::verify("old_headers.csv", {.digits = 4});
  const check::Spec gate = {.function = Function::j, .range = "1:2", .max_ulp = 100, .samples = 10};
  const bool holds = text.str().ends_with("j,0,1,7.652e-01\nj,0,2,2.239e-01\n") &&
                     verified.passed() && verified.recomputed == 2 &&
                     check::file("old_headers.csv", {.max_abs = 1e-4}).passed &&
                     !check::file("old_headers.csv", {.max_abs = 1e-6}).passed &&
                     check::library({"libm.so.6", "j0"}, gate).passed &&
                     !check::callable<double>([](double x) { return j1(x); }, gate).passed;
  return holds ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
