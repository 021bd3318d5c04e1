#include "experiments/internal/run/remarks.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "base/internal/text.h"
#include "experiments/internal/cli/terminal.h"

namespace cflobdd::internal::experiments {

std::string Plain(absl::string_view text) { return OneLine(RepairUtf8(text)); }

std::string Fitted(double value, size_t width) {
  std::string text;
  for (int digits = 3; digits > 0 && (text.empty() || text.size() > width);
       --digits) {
    text = absl::StrReplaceAll(value < 0.001
                                   ? absl::StrFormat("%.*e", digits - 1, value)
                                   : absl::StrFormat("%#.*g", digits, value),
                               {{"e-0", "e-"}, {"e+0", "e"}});
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string Seconds(double seconds) {
  if (seconds < 0.0005) return "<1ms";
  if (seconds < 0.9995) return absl::StrFormat("%.0fms", seconds * 1000);
  return seconds < 999.5 ? Fitted(seconds, 4) + "s"
                         : Fitted(seconds / 3600, 4) + "h";
}

std::string Remark(absl::string_view text) { return Wrap(Plain(text), 2); }

std::string LimitAndNote(const Record& record) {
  std::string lines;
  if (!record.timing().limit().empty())
    lines += Remark(absl::StrCat(Record::Outcome_Name(record.outcome()), ": ",
                                 record.timing().limit()));
  return record.note().empty() ? lines : lines + Remark(record.note());
}

}  // namespace cflobdd::internal::experiments
