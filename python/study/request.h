// What the Python module and its program say to each other.
// python/cflobdd/_program.py is the other side.
//
// The request is on standard input, since a command line could not hold all of
// its files. It is a list of KEY=VALUE with null characters between them:
//
//   run=sweep  function=f[kind=a]:n=8,16  label=kind=a  parameter=n flag=jobs=2
//
// The answer is on standard output, as one event in JSON on each line:
//
//   ["progress", LINE]
//   ["result", DATA]
//   ["failure", EXCEPTION, ERRNO or null, MESSAGE]

#ifndef CFLOBDD_PYTHON_STUDY_REQUEST_H_
#define CFLOBDD_PYTHON_STUDY_REQUEST_H_

#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"

namespace cflobdd::python {

class StudyRequest {
 public:
  using Field = std::pair<std::string, std::string>;

  explicit StudyRequest(std::istream& input);

  const std::vector<Field>& fields() const { return fields_; }
  // The values of one key, and the first of those or else nothing.
  std::vector<std::string> All(absl::string_view key) const;
  std::string First(absl::string_view key) const;

 private:
  std::vector<Field> fields_;
};

// "a=b=c" is "a" and "b=c".
StudyRequest::Field SplitField(absl::string_view field);

// Pieces of JSON. A number that is not finite is null.
std::string JsonText(absl::string_view text);
std::string JsonNumber(double number);
std::string JsonList(const std::vector<std::string>& items);

// Returns false if nobody listens any more.
bool SendEvent(absl::string_view kind, std::vector<std::string> details);

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_STUDY_REQUEST_H_
