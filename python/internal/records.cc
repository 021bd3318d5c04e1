// Records as nested dicts or as flat rows, with the names of
// experiments/record.proto.

#include "experiments/records.h"

#include "absl/strings/str_cat.h"
#include "base/internal/engine.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

py::dict ToDict(const Message& message);

// The field, or with an index one element of it.
py::object ToObject(const Message& m, const FieldDescriptor* field,
                    std::optional<int> i) {
  const google::protobuf::Reflection& r = *m.GetReflection();
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return ToDict(i ? r.GetRepeatedMessage(m, field, *i)
                      : r.GetMessage(m, field));
    case FieldDescriptor::CPPTYPE_STRING:
      return py::str(i ? r.GetRepeatedString(m, field, *i)
                       : r.GetString(m, field));
    case FieldDescriptor::CPPTYPE_ENUM:
      // A later release may add values.
      return py::str(std::string(
          (i ? r.GetRepeatedEnum(m, field, *i) : r.GetEnum(m, field))->name()));
    case FieldDescriptor::CPPTYPE_BOOL:
      return py::bool_(i ? r.GetRepeatedBool(m, field, *i)
                         : r.GetBool(m, field));
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return py::float_(i ? r.GetRepeatedDouble(m, field, *i)
                          : r.GetDouble(m, field));
    case FieldDescriptor::CPPTYPE_UINT32:
      return py::int_(i ? r.GetRepeatedUInt32(m, field, *i)
                        : r.GetUInt32(m, field));
    case FieldDescriptor::CPPTYPE_UINT64:
      return py::int_(i ? r.GetRepeatedUInt64(m, field, *i)
                        : r.GetUInt64(m, field));
    default:
      throw std::logic_error("record.proto has a field of a new type");
  }
}

// What is absent or empty is left out, but not a number that is 0.
bool IsShown(const Message& message, const FieldDescriptor* field) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field->is_repeated()) return reflection.FieldSize(message, field) > 0;
  return reflection.HasField(message, field) ||
         (!field->has_presence() &&
          field->cpp_type() != FieldDescriptor::CPPTYPE_STRING);
}

py::list ToList(const Message& message, const FieldDescriptor* field) {
  py::list elements;
  for (int i = 0; i < message.GetReflection()->FieldSize(message, field); ++i)
    elements.append(ToObject(message, field, i));
  return elements;
}

py::dict ToDict(const Message& message) {
  py::dict fields;
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    if (!IsShown(message, field)) continue;
    fields[std::string(field->name()).c_str()] =
        field->is_repeated() ? ToList(message, field)
                             : ToObject(message, field, std::nullopt);
  }
  return fields;
}

// In a row, each element of these lists has a column, or several.
constexpr struct NamedList {
  const char* list;
  const char* columns;
  const char* name;   // The element's field that names its column.
  const char* value;  // Null for all its other fields.
} kNamedLists[] = {{"parameters", "parameters", "name", "value"},
                   {"labels", "parameters", "name", "text"},
                   {"checks", "checks", "name", "result"},
                   {"sizes", "sizes", "name", "value"},
                   {"counts", "counts", "bits", "shots"},
                   {"probabilities", "probabilities", "bits", nullptr}};

struct FlatRecord {
  Record record;
};

class RowWriter {
 public:
  // The row, and (column, field) for each text or large number in it.
  py::tuple Write(const Record& record) && {
    AddFields(record, "");
    return py::make_tuple(row_, notable_);
  }

 private:
  void AddFields(const Message& message, const std::string& prefix,
                 const FieldDescriptor* except = nullptr) {
    for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
      const FieldDescriptor* field = message.GetDescriptor()->field(i);
      if (field == except || !IsShown(message, field)) continue;
      if (field->is_repeated()) {
        AddList(message, field, prefix);
      } else if (field->message_type() == nullptr) {
        AddValue(message, field, absl::StrCat(prefix, field->name()));
      } else if (field->name() != "outline") {
        AddFields(message.GetReflection()->GetMessage(message, field),
                  absl::StrCat(prefix, field->name(), "."));
      }
    }
  }

  void AddValue(const Message& message, const FieldDescriptor* field,
                const std::string& column) {
    const py::str key(column);
    row_[key] = ToObject(message, field, std::nullopt);
    if (field->cpp_type() == FieldDescriptor::CPPTYPE_STRING ||
        field->containing_type() == Record::Parameter::descriptor() ||
        (field->cpp_type() == FieldDescriptor::CPPTYPE_UINT64 &&
         message.GetReflection()->GetUInt64(message, field) > kMostInFloat))
      notable_.append(py::make_tuple(key, std::string(field->name())));
  }

  void AddList(const Message& message, const FieldDescriptor* field,
               const std::string& prefix) {
    if (field->name() == "order" || field->name() == "also") {
      row_[py::str(absl::StrCat(prefix, field->name()))] =
          py::str(field->name() == "order" ? "\n" : ",")
              .attr("join")(ToList(message, field));
    }
    const google::protobuf::Reflection& reflection = *message.GetReflection();
    for (const NamedList& named : kNamedLists) {
      if (field->name() != named.list) continue;
      const google::protobuf::Descriptor& type = *field->message_type();
      const FieldDescriptor* name = type.FindFieldByName(named.name);
      for (int i = 0; i < reflection.FieldSize(message, field); ++i) {
        const Message& item = reflection.GetRepeatedMessage(message, field, i);
        const std::string column =
            absl::StrCat(prefix, named.columns, ".",
                         item.GetReflection()->GetString(item, name));
        if (named.value == nullptr) {
          AddFields(item, column + ".", name);
        } else {
          AddValue(item, type.FindFieldByName(named.value), column);
        }
      }
    }
  }

  static constexpr uint64_t kMostInFloat = uint64_t{1} << 53;

  py::dict row_;
  py::list notable_;
};

std::optional<Record> NextRecord(RecordFile& reader) {
  std::optional<Record> record(std::in_place);
  if (!internal::ValueOrStop(reader.Next(*record))) record.reset();
  return record;
}

}  // namespace
}  // namespace cflobdd::python

template <>
struct pybind11::detail::type_caster<cflobdd::Record> {
  static constexpr auto name = const_name("dict");

  static handle cast(const cflobdd::Record& record, return_value_policy,
                     handle) {
    return cflobdd::python::ToDict(record).release();
  }
};

template <>
struct pybind11::detail::type_caster<cflobdd::python::FlatRecord> {
  static constexpr auto name = const_name("tuple");

  static handle cast(const cflobdd::python::FlatRecord& flat,
                     return_value_policy, handle) {
    return cflobdd::python::RowWriter().Write(flat.record).release();
  }
};

namespace cflobdd::python {

void DefRecords(Module& m) {
  m.Def("open_records", [](const std::string& path) {
    Call::Current().LetOthersRun();
    return RecordFile::Open(path);
  });
  m.Def("next_record", NextRecord);
  m.Def("next_row", [](RecordFile& reader) -> std::optional<FlatRecord> {
    std::optional<Record> record = NextRecord(reader);
    if (!record) return std::nullopt;
    return FlatRecord{*std::move(record)};
  });
  m.Def("is_torn", [](const RecordFile& reader) { return reader.torn(); });
  // Python's own conversions are slow on long numbers, and refuse them.
  m.Def("from_decimal", [](const std::string& digits) {
    mpz_class number;
    if (digits.find_first_not_of("-0123456789") != digits.npos ||
        number.set_str(digits, 10) != 0)
      internal::StopWith(absl::InvalidArgumentError("a count is no number"));
    return number;
  });
  m.Def("to_decimal", [](const mpz_class& number) { return number.get_str(); });
}

}  // namespace cflobdd::python
