#include "check/examine.hpp"

#include "check/hunt.hpp"
#include "check/sweep.hpp"
#include "files/dialect.hpp"
#include "files/message.hpp"

namespace unbessel::check {

Result examine(Subject& subject, Record record, const Control& control) {
  const reference::FullRange range;
  const Spec& spec = record.spec;
  const Signature& signature = subject.signature();
  if (!spec.function) files::refuse("which function is it meant to be? Give --function");
  if (!spec.columns.empty()) files::refuse("--columns goes with a file");
  if (files::is_given(spec.dialect))
    files::refuse("--delimiter, --decimal-mark and --header go with a file");
  const catalog::FunctionRow& row = catalog::row_of(*spec.function);
  if (!row.has_order() && signature.takes_order)
    files::refuse("{} has no order, but the function under test takes one", row.name);
  if (row.is_complex() && !signature.returns_complex) {
    files::refuse(
        "{} is complex, but the function returns a real number; check a file of its results",
        name(*spec.function));
  }
  const Domain domain(spec, signature);
  record.warnings = domain.warnings;
  for (const std::string& warning : domain.warnings) files::warn(control, warning);
  spec.exhaustive ? sweep(subject, domain, record, control)
                  : hunt(subject, domain, record, control);
  record.is_complete = !subject.has_given_up();
  return result_of(std::move(record));
}

}  // namespace unbessel::check
