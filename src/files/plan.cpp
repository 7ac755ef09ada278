#include "files/plan.hpp"

#include <algorithm>
#include <map>

#include "files/calls.hpp"
#include "files/header.hpp"
#include "files/literal.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// pandas gives its index no name, and calls it "Unnamed: 0" when it has read the file back.
bool is_unnamed(const std::string& name) { return name.empty() || name.starts_with("Unnamed: "); }

bool is_index_name(const std::string& name) {
  constexpr std::string_view kNames[] = {"index", "idx", "id", "row", "no", "no.", "#", "level_0"};
  return is_unnamed(name) || std::ranges::find(kNames, lowered(name)) != std::end(kNames);
}

bool is_unknown(const std::string& name) {
  return !is_index_name(name) && role_named(name) == kUnused;
}

bool is_same_order(const std::string& one, const std::string& other) {
  return one == other || canonical(one) == canonical(other);
}

bool has_fixed_decimals(std::span<const Record> rows, std::size_t place) {
  std::optional<std::int64_t> last_place;
  std::size_t count = 0;
  bool has_final_zero = false;
  for (const Record& row : rows) {
    if (place >= row.cells.size()) continue;
    Marks marks;
    const Parts parts = parts_of(respelt(row.cells[place], marks));
    for (const std::string& part : {parts.real, parts.imag}) {
      const std::optional<Written> form = written_form(part);
      if (!form) continue;
      if (form->has_exponent || form->last_place == 0 ||
          last_place.value_or(form->last_place) != form->last_place)
        return false;
      last_place = form->last_place;
      has_final_zero = has_final_zero || (part.ends_with('0') && form->last_place < -1);
      ++count;
    }
  }
  return count > 1 || has_final_zero;
}

class Planner {
 public:
  Planner(const Record* header, std::span<const Record> rows, const ReadSpec& spec, Origin& origin)
      : header_(header), rows_(rows), spec_(spec), origin_(origin) {}

  Plan plan() {
    origin_.blamed_line = header_ != nullptr ? header_->line : rows_[0].line;
    if (!spec_.columns.empty()) {
      take_given_names();
    } else if (header_ == nullptr) {
      plan_.may_lack_order_cell = true;
      adopt(names_by_place(usual_row().cells));
    } else if (!take_wide_names(header_->cells)) {
      take_header();
    }
    for (ValueColumn& value : plan_.values)
      value.has_fixed_decimals = has_fixed_decimals(rows_, value.place);
    return std::move(plan_);
  }

 private:
  void note(const std::string& message) { origin_.note(origin_.blamed_line, message); }

  // The fullest of the rows that have the most usual number of cells, and nothing but numbers.
  const Record& usual_row() const {
    std::map<std::size_t, std::size_t> votes;
    const Record* usual = nullptr;
    for (const Record& row : rows_) {
      const auto is_filled_well = [&](const std::string& cell) {
        return is_number(cell) || is_missing(cell) || &cell == row.cells.data();
      };
      if (!std::ranges::all_of(row.cells, is_filled_well)) continue;
      ++votes[row.written];
      if (usual == nullptr || votes[row.written] > votes[usual->written] ||
          (row.written == usual->written && row.cells.size() > usual->cells.size())) {
        usual = &row;
      }
    }
    return usual != nullptr ? *usual : rows_[0];
  }

  // Four columns are order, argument and two parts, unless the first may be pandas' index.
  bool may_start_with_index() const {
    const auto has_real_value = [](const Record& row) {
      return row.cells.size() == 4 && !row.cells[1].starts_with('-') &&
             !has("ij)", row.cells[1].empty() ? 'i' : row.cells[1].back()) &&
             row.cells[3].find_first_of("123456789") != std::string::npos;
    };
    return header_ == nullptr && spec_.function && !catalog::row_of(*spec_.function).is_complex() &&
           has_row_numbers(rows_) && std::ranges::all_of(rows_, has_real_value);
  }

  // Orders that count up usually share their argument.
  bool may_have_index_for_orders() const {
    constexpr std::size_t kLeastRows = 4;
    const auto share_argument = [](const Record& one, const Record& other) {
      return one.cells.size() < 2 || other.cells.size() < 2 || one.cells[1] == other.cells[1];
    };
    return rows_.size() >= kLeastRows && has_row_numbers(rows_) &&
           std::ranges::adjacent_find(rows_, share_argument) == rows_.end();
  }

  Fields names_by_place(std::span<const std::string> cells) {
    Fields names;
    const std::optional<catalog::Spelling> named =
        cells.empty() ? std::nullopt : catalog::find_spelling(cells[0]);
    if (named) names.emplace_back("function");
    const std::size_t count = cells.size() - names.size();
    const std::size_t least = spec_.has_values ? 2 : 1;
    const bool is_complex = spec_.has_values && count == 4 && spec_.order.empty();
    if (count < least || (count > least + 1 && !is_complex)) {
      for (const std::string& cell : cells) {
        if (is_overflowed(cell)) refuse_overflowed(cell);
      }
      refuse(
          "{} columns without a known header are ambiguous, as in {}; name them, as in --columns "
          "{}",
          cells.size(), excerpt(usual_row().text),
          spec_.has_values ? "order,argument,value" : "skip,order,argument");
    }
    if (is_complex && !named && may_start_with_index()) {
      refuse(
          "{} is ambiguous: its first cell may number the rows; say --columns "
          "skip,order,argument,value or --columns order,argument,real,imag",
          excerpt(rows_[0].text));
    }
    // If this row needs no order, other rows may still have one.
    const bool needs_no_order = named && (!named->row->has_order() || !named->order.empty());
    if (count > least || (needs_no_order && header_ == nullptr && spec_.order.empty()))
      names.emplace_back("order");
    names.emplace_back("argument");
    if (spec_.has_values) names.emplace_back(is_complex ? "real" : "value");
    if (count == least + 1 && !named && header_ == nullptr && may_have_index_for_orders()) {
      note(
          fmt::format("the first cell of {} is taken for the order; if it numbers the rows, say "
                      "--columns skip,argument{}",
                      excerpt(rows_[0].text), spec_.has_values ? ",value" : ""));
    }
    if (is_complex) {
      names.emplace_back("imag");
      note("the columns are taken for " + joined(names, ",") + "; else use --columns");
    }
    return names;
  }

  void take_given_names() {
    const Fields names = fields_of(spec_.columns, ',');
    for (const std::string& name : names) {
      if (role_named(name) != kUnused || name == "skip" || name == "-" || heading_of(name))
        continue;
      refuse(
          "--columns has {}; known are function order argument value real imag order_imag "
          "argument_imag residual skip, and headings such as J0",
          excerpt(name));
    }
    if (!take_wide_names(names)) adopt(names);
  }

  void take_header() {
    Fields names = header_->cells;
    const Columns known(names);
    if (known.holds(kArgument) && !spec_.has_values && !known.holds(kOrder) &&
        spec_.may_have_orders) {
      if (const auto other = std::ranges::find_if(names, is_unknown); other != names.end())
        note(fmt::format("the column {} is ignored; if it has the orders, use --columns",
                         excerpt(*other)));
    }
    if (known.holds(kArgument) && (known.holds(kValue) || !spec_.has_values)) return adopt(names);
    if (known.holds(kArgument)) {
      if (std::ranges::count_if(names, is_unknown) != 1)
        refuse("no column is named value in {}; name the columns with --columns",
               excerpt(header_->text));
      *std::ranges::find_if(names, is_unknown) = "value";
    } else {
      names = names_after_index();
    }
    if (!is_numbering(header_->cells)) {
      note(fmt::format("{} is taken for {}; else use --columns", excerpt(header_->text),
                       printable(joined(names, ","))));
    }
    const Columns taken(names);
    std::optional<Heading> heading;
    if (spec_.has_values && !taken.holds(kFunction) && taken.place(kValue) < header_->cells.size())
      heading = usable_heading(header_->cells[taken.place(kValue)], taken.holds(kOrder));
    adopt(names, heading);
  }

  // No heading is known as the argument, so the columns after an unnamed index go by their places.
  Fields names_after_index() {
    const Fields& headings = header_->cells;
    auto skipped =
        static_cast<std::size_t>(std::ranges::find_if_not(headings, is_unnamed) - headings.begin());
    Fields cells = usual_row().cells;
    cells.resize(headings.size());
    // A series of values has its arguments as the index.
    if (spec_.has_values && skipped + 1 == headings.size() && skipped > 0) --skipped;
    Fields names = names_by_place(std::span(cells).subspan(skipped));
    names.insert(names.begin(), skipped, "skip");
    for (std::size_t i = 0; i < std::min(names.size(), headings.size()); ++i) {
      const Role role = role_named(headings[i]);
      if (role == kUnused || role == role_named(names[i])) continue;
      refuse("no column is named argument in {}; name the columns with --columns",
             excerpt(header_->text));
    }
    return names;
  }

  // The heading of the only values, such as J0 or Ai(x), supplies what the options leave open.
  std::optional<Heading> usable_heading(const std::string& name, bool has_orders) {
    std::optional<Heading> heading = heading_of(name);
    // Any function's values may be headed y.
    if (!heading || !heading->argument.empty() || heading->part != Heading::kWhole ||
        lowered(trimmed(std::string_view(name).substr(0, name.find('(')))) == "y") {
      return std::nullopt;
    }
    const bool is_overruled =
        (spec_.function && heading->row != nullptr && spec_.function != heading->row->id) ||
        (!spec_.order.empty() && !heading->order.empty() &&
         !is_same_order(spec_.order, heading->order));
    if (is_overruled) {
      note(fmt::format("the heading {} disagrees with --function or --order, and is ignored",
                       excerpt(name)));
      return std::nullopt;
    }
    if (spec_.function && (heading->order.empty() || has_orders || !spec_.order.empty()))
      return std::nullopt;
    if (heading->row != nullptr && !heading->row->has_order())
      require_no_order(heading->row->id, spec_.order);
    note(fmt::format("the heading {} is taken for {}", excerpt(name), meaning_of(*heading)));
    return heading;
  }

  static std::string meaning_of(const Heading& heading) {
    std::string text =
        heading.row != nullptr ? fmt::format("the function {}", heading.row->name) : "values";
    if (!heading.order.empty()) text += " of order " + printable(heading.order);
    return heading.argument.empty() ? text : text + " at " + printable(heading.argument);
  }

  void adopt(const Fields& names, const std::optional<Heading>& heading = {}) {
    const Columns& columns = plan_.columns = Columns(names);
    if (!columns.holds(kArgument)) refuse("there is no column for the argument");
    ValueColumn& value = plan_.values.emplace_back();
    if (!spec_.has_values) return;
    if (!columns.holds(kValue)) refuse("there is no column for the value");
    value = {columns.place(kValue), columns.place(kValueImag), heading.value_or(Heading())};
    if (heading) value.name = header_->cells[value.place];
    require_function(value);
  }

  void require_function(const ValueColumn& value) const {
    if (!plan_.columns.holds(kFunction) && !spec_.function && value.heading.row == nullptr)
      refuse("the file does not name its function; give --function");
  }

  // False if the names are not those of a wide table, which has a column for each function, each
  // order or each argument.
  bool take_wide_names(Fields names) {
    if (names.size() < 2 || Columns(names).holds(kValue)) return false;
    const bool is_given = !spec_.columns.empty();
    if (const Role corner = corner_role(names[0]); corner != kUnused) names[0] = name_of(corner);
    const Columns named(names);
    const std::size_t start = is_given ? 0 : (named.holds(kArgument) ? named.place(kArgument) : 1);
    std::vector<ValueColumn> values;
    Fields ignored;
    for (std::size_t place = named.holds(kArgument) ? 0 : start; place < names.size(); ++place) {
      const std::string& name = names[place];
      if (role_named(name) != kUnused || is_unnamed(name)) continue;
      std::optional<Heading> heading = heading_of(name);
      // A column before the arguments numbers the rows, even if it is headed i or k.
      if (place < start && (name.size() == 1 || !heading)) continue;
      if (!heading && is_number(name) && named.holds(kArgument) != named.holds(kOrder)) {
        Marks marks;
        (named.holds(kArgument) ? heading.emplace().order : heading.emplace().argument) =
            respelt(name, marks);
      }
      heading ? add_value(values, place, *heading, name) : ignored.push_back(name);
    }
    if (values.empty()) return false;
    const bool has_arguments = std::ranges::all_of(
        values, [](const ValueColumn& value) { return !value.heading.argument.empty(); });
    // The heading of a single column of values is only a hint, which the options overrule.
    const bool is_single = values.size() == 1 && values[0].imag_place == Columns::kNone;
    const bool is_hint =
        ignored.empty() ? !is_own_heading(values[0]) : lowered(values[0].name) == "y";
    if (is_single && !is_given && !has_arguments && is_hint) return false;
    if (!named.holds(kArgument) && !has_arguments) {
      if (is_given) return false;
      names[0] = "argument";
      if (header_->cells[0] != "index")
        note(fmt::format("the column {} is taken for the argument", excerpt(header_->cells[0])));
    }
    if (!spec_.has_values) return adopt(names), true;
    plan_.columns = Columns(names);
    if (!is_given && !std::ranges::all_of(values, is_own_heading)) {
      note(fmt::format("the table is taken for a wide one, in which {} is {}; else use --columns",
                       excerpt(values.back().name), meaning_of(values.back().heading)));
    }
    for (const std::string& name : is_given ? Fields() : ignored)
      note(fmt::format("the column {} is ignored", excerpt(name)));
    choose(values);
    return true;
  }

  static bool is_own_heading(const ValueColumn& value) {
    const Heading& heading = value.heading;
    return heading.row != nullptr && has(value.name, '_') &&
           heading.row->has_order() != heading.order.empty() &&
           value.name == heading_for(heading.row->id, heading.order, heading.part);
  }

  // The two parts of a complex value make one column.
  static void add_value(std::vector<ValueColumn>& values, std::size_t place, const Heading& heading,
                        const std::string& name) {
    auto other = std::ranges::find_if(values, [&](const ValueColumn& value) {
      const Heading& known = value.heading;
      return heading.part != Heading::kWhole && known.part != Heading::kWhole &&
             known.part != heading.part && known.row == heading.row &&
             known.order == heading.order && known.argument == heading.argument;
    });
    ValueColumn& value = other != values.end()
                             ? *other
                             : values.emplace_back(ValueColumn{.heading = heading, .name = name});
    (heading.part == Heading::kImag ? value.imag_place : value.place) = place;
  }

  // --function and --order pick among the columns. Where all have one other function, as j0 and j1
  // have in a table of spherical functions, --function replaces it.
  void choose(std::vector<ValueColumn>& values) {
    const catalog::FunctionRow* const first = values[0].heading.row;
    const bool has_one_function = std::ranges::all_of(
        values, [&](const ValueColumn& value) { return value.heading.row == first; });
    if (spec_.function && has_one_function && first != nullptr && first->id != spec_.function) {
      note(fmt::format("the headings name {}, but the values are taken for {}, as --function says",
                       first->name, name(*spec_.function)));
      for (ValueColumn& value : values) value.heading.row = nullptr;
    }
    for (const ValueColumn& value : values) {
      const Heading& heading = value.heading;
      if (value.place == Columns::kNone)
        refuse("the column {} has no real part beside it", excerpt(value.name));
      if ((spec_.function && heading.row != nullptr && heading.row->id != spec_.function) ||
          (!spec_.order.empty() && !heading.order.empty() &&
           !is_same_order(heading.order, spec_.order))) {
        note(fmt::format("the column {} is left out, by --function or --order",
                         excerpt(value.name)));
        continue;
      }
      require_function(value);
      plan_.values.push_back(value);
    }
    if (plan_.values.empty())
      refuse("no column has the function and the order that were asked for");
  }

  const Record* header_;
  std::span<const Record> rows_;
  const ReadSpec& spec_;
  Origin& origin_;
  Plan plan_;
};

}  // namespace

Plan plan_columns(const Record* header, std::span<const Record> rows, const ReadSpec& spec,
                  Origin& origin) {
  return Planner(header, rows, spec, origin).plan();
}

}  // namespace unbessel::files
