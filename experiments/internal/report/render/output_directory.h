#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_OUTPUT_DIRECTORY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_OUTPUT_DIRECTORY_H_

#include <filesystem>
#include <memory>
#include <set>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::report::internal {

// The directory of a report, which may hold other files too. New files gather
// in a temporary directory inside it, so a failure leaves the earlier report as
// it was. A hidden list tells the next report which files it may replace.
class OutputDirectory {
 public:
  // Makes the directory if it is missing.
  static absl::StatusOr<std::unique_ptr<OutputDirectory>> Open(
      const std::string& path);
  ~OutputDirectory();

  // Where the file `name` waits for Commit. It is "report.md" or
  // "tables/a.csv".
  std::string Add(const std::string& name);
  absl::Status Write(const std::string& name, absl::string_view content);

  // Moves the new files into place, and removes the rest of the earlier report.
  // Fails without a change if that would replace a file that no report wrote.
  absl::Status Commit();

 private:
  OutputDirectory(std::filesystem::path path, std::filesystem::path staging,
                  int lock)
      : path_(std::move(path)), staging_(std::move(staging)), lock_(lock) {}

  std::set<std::string> ReadList() const;
  absl::Status WriteList(const std::set<std::string>& names) const;

  std::filesystem::path path_, staging_;
  int lock_;  // On `staging_`.
  std::set<std::string> names_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_OUTPUT_DIRECTORY_H_
