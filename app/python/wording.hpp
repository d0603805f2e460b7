// The program's messages, for someone who passes keywords.
#pragma once

#include <string>
#include <string_view>

namespace snug::python {

/// "give --box WxH" becomes "give box=WxH", and "--time-limit: ..." becomes "time_limit: ...".
/// Text in double quotes is the user's, and stays as it is.
std::string with_keywords(std::string_view message);

}  // namespace snug::python
