#include "lightning/io/json.hpp"

#include <set>

#include "lightning/input_error.hpp"

namespace lightning {
namespace {

constexpr int kMaxDepth = 16;
constexpr int kMaxKeys = 1000;
constexpr int kMaxValues = 1000000;

/// Blanks them, so that lines and columns stay as they were.
std::string withoutTrailingCommas(std::string text) {
  std::size_t comma = std::string::npos;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '/' && (text[i + 1] == '/' || text[i + 1] == '*')) {
      i = std::min(text.find(text[i + 1] == '/' ? "\n" : "*/", i + 2), text.size()) + (text[i + 1] == '*' ? 1 : 0);
    } else if (c != ' ' && c != '\t' && c != '\n' && c != '\r') {
      if ((c == ']' || c == '}') && comma != std::string::npos) text[comma] = ' ';
      comma = c == ',' ? i : std::string::npos;
    }
    if (c != '"') continue;
    for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
  }
  return text;
}

}  // namespace

Json parseJson(const std::string& text) {
  if (count(text) > kMaxFileBytes) throw InputError("the JSON is larger than the limit of 4 MB");
  std::vector<std::set<std::string>> keys;
  int values = 0;
  const auto guard = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > kMaxDepth) throw InputError("the JSON is nested more than " + std::to_string(kMaxDepth) + " deep");
    if (++values > kMaxValues) throw InputError("the JSON has more than " + std::to_string(kMaxValues) + " parts");
    if (event == Json::parse_event_t::object_start) keys.emplace_back();
    if (event == Json::parse_event_t::object_end) keys.pop_back();
    if (event == Json::parse_event_t::key) {
      if (!keys.back().insert(value.get<std::string>()).second)
        throw InputError("the key " + dumpJson(value).substr(0, 60) + " appears twice");
      if (count(keys.back()) > kMaxKeys)
        throw InputError("an object has more than " + std::to_string(kMaxKeys) + " keys");
    }
    return true;
  };
  try {
    return Json::parse(withoutTrailingCommas(text), guard, true, true);
  } catch (const Json::exception& error) {
    const std::string what = error.what();
    throw InputError("not valid JSON: " + what.substr(what.find("] ") + 2, 200));
  }
}

std::string dumpJson(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace lightning
