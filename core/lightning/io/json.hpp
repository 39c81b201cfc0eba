// The one place where JSON text is parsed.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace lightning {

/// Keeps keys in the order written.
using Json = nlohmann::ordered_json;

inline constexpr int kMaxFileBytes = 4 << 20;

/// Allows comments and trailing commas. Throws an InputError, with the line and column, for anything else that is not
/// JSON, and for a repeated key, too many keys, deep nesting or more than kMaxFileBytes.
Json parseJson(const std::string& text);

/// Checks the keys and types of a problem that is still being edited, whose formulas may not parse and whose
/// conditions may be missing. Throws an InputError that names the key at fault.
void checkDraft(const Json& problem);

/// Never throws: bytes that are not UTF-8 are replaced.
std::string dumpJson(const Json& json, int indent = -1);

}  // namespace lightning
