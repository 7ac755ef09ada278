#include "table/npy_layout.hpp"

#include <cfloat>

#include "files/message.hpp"
#include "files/npy.hpp"

namespace unbessel::table {
namespace {

using reference::WideBits;

// NumPy has no bfloat16, and a float holds each of its numbers.
Type stored_type(Type type) { return type == Type::bfloat16 ? Type::float32 : type; }

std::size_t stored_bytes(Type type) {
  constexpr std::size_t kBytes[] = {2, 4, 4, 8, 16, 16};
  return kBytes[static_cast<int>(type)];
}

std::string little_endian(WideBits bits, std::size_t count) {
  std::string bytes;
  for (; bytes.size() < count; bits >>= 8) bytes += static_cast<char>(bits & 0xff);
  return bytes;
}

}  // namespace

bool fits_npy(Type type) {
  return type <= Type::float64 || reference::format_of(type).count == LDBL_MANT_DIG;
}

std::string npy_header(const std::vector<std::string>& columns, std::size_t characters, Type type,
                       std::uint64_t rows) {
  constexpr std::size_t kAlignment = 64;
  constexpr std::size_t kPrefixBytes = files::kNpySignature.size() + 4;
  std::string text = fmt::format("{{'descr': [('{}', '<U{}')", columns[0], characters);
  for (std::size_t k = 1; k < columns.size(); ++k)
    text += fmt::format(", ('{}', '<f{}')", columns[k], stored_bytes(type));
  text += fmt::format("], 'fortran_order': False, 'shape': ({},), }}", rows);
  text.append(kAlignment - 1 - (kPrefixBytes + text.size()) % kAlignment, ' ') += '\n';
  return std::string(files::kNpySignature) + little_endian(1, 2) + little_endian(text.size(), 2) +
         text;
}

std::string npy_text(std::string_view ascii, std::size_t characters) {
  std::string bytes(4 * characters, '\0');
  for (std::size_t k = 0; k < ascii.size(); ++k) bytes[4 * k] = ascii[k];
  return bytes;
}

std::string npy_number(reference::Wide x, Type type) {
  const Type stored = stored_type(type);
  const std::int64_t fraction_bits = reference::format_of(stored).count - 1;
  // The ordinal of a positive number is its encoding in IEEE 754.
  const bool is_nan = reference::is_nan(x);
  auto bits = static_cast<WideBits>(
      reference::ordinal_of(is_nan ? reference::kInfinity : reference::magnitude(x), stored));
  if (is_nan) bits |= WideBits{1} << (fraction_bits - 1);
  std::size_t width = 8 * stored_bytes(type);
  if (stored == Type::float80) {
    // It stores the leading bit too, and is padded.
    const WideBits field = bits >> fraction_bits;
    bits = field << 64 | WideBits{field != 0} << fraction_bits | (bits - (field << fraction_bits));
    width = 80;
  }
  if (!is_nan && reference::sign_bit(x)) bits |= WideBits{1} << (width - 1);
  return little_endian(bits, stored_bytes(type));
}

}  // namespace unbessel::table
