// The validator, on a Python callable or on a file.
#include <cstring>
#include <stdexcept>

#include <unbessel/check.hpp>

#include "check/examine.hpp"
#include "files/message.hpp"
#include "python/errors.hpp"
#include "python/settings.hpp"

namespace unbessel::python {
namespace {

// `batch(order, arguments)` takes numbers as bytes. It gives the values as bytes, and the index and
// the message of each call that raised, in rising order.
class PythonSubject final : public check::Subject {
 public:
  PythonSubject(const check::Signature& signature, nb::handle batch, Job& job)
      : Subject(signature), batch_(batch), job_(job) {}

  check::Outcome call(const void* order, const void* arguments, void* values,
                      std::size_t count) override {
    const std::size_t size = check::size_of(signature().type);
    const std::size_t in_bytes = count * size * (signature().takes_complex ? 2 : 1);
    const std::size_t out_bytes = count * size * (signature().returns_complex ? 2 : 1);
    check::Outcome outcome = {count, {}};
    if (count == 0) return outcome;
    job_.ask([&] {
      const nb::object answer = batch_(nb::bytes(order, size), nb::bytes(arguments, in_bytes));
      const auto bytes = nb::cast<nb::bytes>(answer[0]);
      if (bytes.size() != out_bytes) throw std::logic_error("a batch has the wrong length");
      std::memcpy(values, bytes.data(), out_bytes);
      for (const nb::handle failure : answer[1]) {
        outcome.failures.push_back(
            {nb::cast<std::size_t>(failure[0]),
             "it raised " + files::printable(text_of(failure[1], "a message")), true});
      }
    });
    return outcome;
  }

 private:
  nb::handle batch_;
  Job& job_;
};

check::Spec check_spec(const Settings& settings) {
  check::Spec spec;
  if (settings.has("function")) spec.function = function_named(settings.text("function"));
  spec.orders = settings.text("orders");
  spec.ratio = settings.text("ratio");
  spec.range = settings.text("range");
  spec.type = settings.type();
  if (settings.has("max_ulp")) spec.max_ulp = nb::cast<double>(settings.any("max_ulp"));
  if (settings.has("max_abs")) spec.max_abs = nb::cast<double>(settings.any("max_abs"));
  if (settings.has("max_rel")) spec.max_rel = nb::cast<double>(settings.any("max_rel"));
  spec.samples = settings.whole("samples", static_cast<std::int64_t>(spec.samples));
  spec.seed = settings.whole("seed", 1);
  spec.exhaustive = settings.flag("exhaustive");
  spec.columns = settings.text("columns");
  if (settings.has("delimiter")) spec.dialect.delimiter = settings.text("delimiter").at(0);
  if (settings.has("decimal_mark")) spec.dialect.decimal_mark = settings.text("decimal_mark").at(0);
  if (settings.has("header")) spec.dialect.has_header = settings.flag("header");
  return spec;
}

// It is read before the check, which may take long.
std::optional<check::Baseline> baseline_of(const Settings& settings) {
  if (!settings.has("baseline")) return {};
  return check::Baseline(settings.path("baseline"));
}

nb::tuple reports_of(const check::Result& found, const std::optional<check::Baseline>& baseline) {
  const check::Result result = baseline ? baseline->judge(found) : found;
  return nb::make_tuple(lenient_text(result.json()), lenient_text(result.text()),
                        lenient_text(result.html()), result.has_limits);
}

nb::tuple check_callable(const nb::dict& values) {
  const Settings settings(values);
  const check::Spec spec = check_spec(settings);
  const std::optional<check::Baseline> baseline = baseline_of(settings);
  const std::string subject_name = files::printable(settings.text("subject"));
  const nb::object batch = settings.any("batch");
  Job job = settings.job();
  PythonSubject subject({.type = std::max(spec.type.value(), check::Type::float32),
                         .takes_order = settings.flag("takes_order"),
                         .takes_complex = settings.flag("takes_complex"),
                         .returns_complex = settings.flag("returns_complex")},
                        batch, job);
  check::Result result;
  job.run([&](const check::Control& control) {
    result = check::examine(subject, check::record_for(spec, subject_name), control);
  });
  return reports_of(result, baseline);
}

// The report on a temporary file is to name the data that it was written from.
check::Record renamed(check::Record record, const std::string& subject_name) {
  for (check::Record& row : record.rows) row = renamed(std::move(row), subject_name);
  for (std::string& warning : record.warnings) {
    if (const std::size_t at = warning.find(record.subject); at != std::string::npos)
      warning.replace(at, record.subject.size(), subject_name);
  }
  record.subject = subject_name;
  return record;
}

nb::tuple check_file(const nb::dict& values) {
  const Settings settings(values);
  const check::Spec spec = check_spec(settings);
  const std::optional<check::Baseline> baseline = baseline_of(settings);
  const std::string path = settings.path("path");
  const std::string subject_name = files::printable(settings.text("subject"));
  check::Result result;
  settings.job().run([&](const check::Control& control) {
    result = check::file(path, spec, control);
    const reference::FullRange range;
    if (!subject_name.empty())
      result = check::result_of(renamed(check::record_of(result), subject_name));
  });
  return reports_of(result, baseline);
}

}  // namespace

void bind_checks(nb::module_& module) {
  module.def("check_callable", check_callable);
  module.def("check_file", check_file);
}

}  // namespace unbessel::python
