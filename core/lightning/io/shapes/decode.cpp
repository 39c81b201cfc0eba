// Bytes to text.
#include <algorithm>
#include <array>

#include "lightning/io/json.hpp"
#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

void append(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  const unsigned following = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  constexpr std::array<unsigned, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[following] | (code >> (6 * following)));
  for (unsigned k = following; k > 0; --k) text += static_cast<char>(0x80U | ((code >> (6 * (k - 1))) & 0x3FU));
}

std::string fromWide(const std::string& bytes, int width, bool bigEndian) {
  std::string text;
  char32_t lead = 0;
  for (int at = 0; at + width <= count(bytes); at += width) {
    char32_t code = 0;
    for (int k = 0; k < width; ++k)
      code = code << 8U | static_cast<unsigned char>(bytes[at + (bigEndian ? k : width - 1 - k)]);
    if (code >= 0xD800 && code < 0xDC00) {
      lead = code;
      continue;
    }
    append(text,
           lead != 0 && code >= 0xDC00 && code < 0xE000 ? 0x10000 + ((lead - 0xD800) << 10U) + (code - 0xDC00) : code);
    lead = 0;
  }
  return text;
}

bool isUtf8(const std::string& bytes) {
  try {
    return !Json(bytes).dump().empty();
  } catch (const Json::type_error&) {
    return false;
  }
}

std::string fromWindows1252(const std::string& bytes) {
  const std::u32string upper = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const unsigned char byte : bytes) append(text, byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte);
  return text;
}

/// Text in these formats is mostly ASCII, so its zero bytes show the width and order even with no mark.
Decoded toUtf8(const std::string& bytes) {
  std::array<int, 4> zeros{};
  const int size = std::min(count(bytes), 4096);
  for (int k = 0; k < size; ++k) zeros[k % 4] += bytes[k] == 0 ? 1 : 0;
  const auto mostly = [&](int k) { return zeros[k] > size / 8; };
  if (mostly(1) && mostly(2) && mostly(0) != mostly(3)) return {fromWide(bytes, 4, mostly(0)), true};
  if (bytes.rfind("\xFF\xFE", 0) == 0 || (mostly(1) && mostly(3))) return {fromWide(bytes, 2, false), true};
  if (bytes.rfind("\xFE\xFF", 0) == 0 || (mostly(0) && mostly(2))) return {fromWide(bytes, 2, true), true};
  return isUtf8(bytes) ? Decoded{bytes, true} : Decoded{fromWindows1252(bytes), false};
}

}  // namespace

Decoded decodeText(const std::string& bytes) {
  if (count(bytes) > kMaxFileBytes) throw InputError("the file is larger than the limit of 4 MB");
  auto [raw, certain] = toUtf8(bytes);
  raw.erase(raw.find_last_not_of(std::string("\0\x1A", 2)) + 1);  // padding, and the end-of-file mark of DOS
  if (raw.find('\0') != std::string::npos) {
    throw InputError("the file is not text; from a spreadsheet, save the table as CSV");
  }
  std::string text;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    if (raw.compare(at, 3, "\xEF\xBB\xBF") == 0) {
      at += 2;
    } else if (raw[at] != '\r') {
      text += raw[at];
    } else if (raw[at + 1] != '\n' && raw.compare(at + 1, 2, "\r\n") != 0) {
      text += '\n';
    }
  }
  return {text, certain};
}

}  // namespace lightning
