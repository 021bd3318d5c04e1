// Records as nested dicts, with the names of experiments/record.proto.

#include "experiments/records.h"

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

// It leaves out what is absent or empty, but not a number that is 0.
py::dict ToDict(const Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  py::dict fields;
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    const std::string name(field->name());
    if (field->is_repeated()) {
      py::list elements;
      for (int j = 0; j < reflection.FieldSize(message, field); ++j)
        elements.append(ToObject(message, field, j));
      if (!elements.empty()) fields[name.c_str()] = elements;
    } else if (reflection.HasField(message, field) ||
               (!field->has_presence() &&
                field->cpp_type() != FieldDescriptor::CPPTYPE_STRING)) {
      fields[name.c_str()] = ToObject(message, field, std::nullopt);
    }
  }
  return fields;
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

namespace cflobdd::python {

void DefRecords(Module& m) {
  m.Def("open_records", [](const std::string& path) {
    Call::Current().LetOthersRun();
    return RecordFile::Open(path);
  });
  m.Def("next_record", [](RecordFile& reader) {
    std::optional<Record> record(std::in_place);
    if (!internal::ValueOrStop(reader.Next(*record))) record.reset();
    return record;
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
