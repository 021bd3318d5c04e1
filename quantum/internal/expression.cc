#include "quantum/internal/expression.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <numbers>
#include <utility>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr int kDeepestExpression = 200;

constexpr struct {
  const char* name;
  double (*value)(double);
} kFunctions[] = {{"sin", [](double x) { return std::sin(x); }},
                  {"cos", [](double x) { return std::cos(x); }},
                  {"tan", [](double x) { return std::tan(x); }},
                  {"asin", [](double x) { return std::asin(x); }},
                  {"acos", [](double x) { return std::acos(x); }},
                  {"atan", [](double x) { return std::atan(x); }},
                  {"arcsin", [](double x) { return std::asin(x); }},
                  {"arccos", [](double x) { return std::acos(x); }},
                  {"arctan", [](double x) { return std::atan(x); }},
                  {"log", [](double x) { return std::log(x); }},
                  {"exp", [](double x) { return std::exp(x); }},
                  {"ln", [](double x) { return std::log(x); }},
                  {"sqrt", [](double x) { return std::sqrt(x); }}};

}  // namespace

// A power binds tightest, and to the right: -2^2^3 is -(2^(2^3)). Each method
// says whether what it has read was made of integer literals alone.
class Expression::Reader {
 public:
  Reader(Lexer& lexer, Notation& notation, const Places& parameters,
         Expression& result)
      : lexer_(lexer),
        notation_(notation),
        parameters_(parameters),
        steps_(result.steps_) {}

  bool Sum(int depth) {
    bool is_integer = Product(depth);
    while (lexer_.next().text == "+" || lexer_.next().text == "-") {
      const bool subtracts = lexer_.Take().text == "-";
      is_integer &= Product(depth);
      if (subtracts) steps_.push_back({Operation::kNegate});
      steps_.push_back({Operation::kPlus});
    }
    RefuseOperator(lexer_);
    return is_integer;
  }

 private:
  bool Product(int depth) {
    const size_t start = steps_.size();
    bool is_integer = Factor(depth);
    while (lexer_.next().text == "*" || lexer_.next().text == "/") {
      const bool divides = lexer_.Take().text == "/";
      is_integer &= Factor(depth);
      steps_.push_back({divides ? Operation::kDivide : Operation::kTimes});
      if (divides && is_integer && notation_.is_version3) RequireWhole(start);
    }
    return is_integer;
  }

  // By the specification 1/2 is 0, but most who write it mean a half.
  void RequireWhole(size_t start) {
    std::optional<Angle> value = Run(absl::MakeSpan(steps_).subspan(start), {});
    if (!value) lexer_.Fail("a quotient is not a finite number");
    if (!value->AsInteger()) {
      lexer_.Fail(
          "OpenQASM 3 rounds a quotient of integers, so write 1.0/2 or 0, and "
          "not 1/2");
    }
    steps_.resize(start);
    steps_.push_back({Operation::kConstant, 0, *std::move(value)});
  }

  bool Factor(int depth) {
    if (depth > kDeepestExpression)
      lexer_.Fail("an expression is nested more than ", kDeepestExpression,
                  " deep");
    if (lexer_.Accept("+")) return Factor(depth + 1);
    if (lexer_.Accept("-")) {
      const bool is_integer = Factor(depth + 1);
      steps_.push_back({Operation::kNegate});
      return is_integer;
    }
    bool is_integer = Atom(depth);
    if (!lexer_.Accept("**") && (notation_.is_version3 || !lexer_.Accept("^")))
      return is_integer;
    is_integer &= Factor(depth + 1);
    steps_.push_back({Operation::kPower});
    return is_integer;
  }

  bool Parenthesized(int depth) {
    lexer_.Expect("(");
    const bool is_integer = Sum(depth + 1);
    lexer_.Expect(")");
    return is_integer;
  }

  bool Atom(int depth) {
    if (lexer_.next().text == "(") return Parenthesized(depth);
    if (lexer_.next().kind != Token::Kind::kNumber) {
      Name(lexer_.ExpectName("a number"), depth);
      return false;
    }
    const absl::string_view text = lexer_.Take().text;
    const std::optional<Angle> angle =
        notation_.recognizes_angles ? Angle::Recognize(text) : std::nullopt;
    notation_.recognized_angles += angle.has_value();
    Push(angle ? *angle : Angle::OfLiteral(text));
    return text.find_first_of(".eE") == text.npos;
  }

  // Qiskit writes half of a loop's variable as i/2, so that is no integer.
  void Name(absl::string_view name, int depth) {
    if (const auto found = parameters_.find(name); found != parameters_.end())
      return steps_.push_back({Operation::kParameter, found->second});
    if (const std::optional<int64_t> value = notation_.LoopVariable(name))
      return Push(Angle::OfInteger(*value));
    if (name == "pi" || name == "π") return Push(Angle::Pi());
    if (name == "tau" || name == "τ") return Push(Angle::Pi() + Angle::Pi());
    if (name == "euler" || name == "ℇ")
      return Push(Angle::Rounded(std::numbers::e));
    for (uint32_t i = 0; i < std::size(kFunctions); ++i) {
      if (name != kFunctions[i].name) continue;
      Parenthesized(depth);
      return steps_.push_back({Operation::kFunction, i});
    }
    lexer_.Fail("there is no parameter or function ", Quote(name));
  }

  void Push(Angle value) {
    steps_.push_back({Operation::kConstant, 0, std::move(value)});
  }

  Lexer& lexer_;
  Notation& notation_;
  const Places& parameters_;
  absl::InlinedVector<Step, 1>& steps_;
};

Expression::Expression(Lexer& lexer, Notation& notation,
                       const Places& parameters) {
  Reader(lexer, notation, parameters, *this).Sum(0);
}

bool Expression::UsesParameter() const {
  return std::ranges::count(steps_, Operation::kParameter, &Step::operation) >
         0;
}

std::optional<int64_t> Notation::LoopVariable(absl::string_view name) const {
  for (size_t i = loop_variables.size(); i-- > 0;) {
    if (loop_variables[i].first == name) return loop_variables[i].second;
  }
  return std::nullopt;
}

void RefuseOperator(Lexer& lexer) {
  if (IsOneOf(lexer.next().text,
              {"^", "%", "&", "|", "~", "<", ">", "<=", ">=", "&&", "||"}))
    lexer.Refuse("the operator " + Quote(lexer.Take().text));
}

int64_t ReadInteger(Lexer& lexer, Notation& notation, absl::string_view what) {
  constexpr int64_t kLargest = int64_t{1} << 61;
  const std::optional<Angle> value =
      Expression(lexer, notation, {}).Evaluate({});
  const std::optional<int64_t> whole =
      value ? value->AsInteger() : std::nullopt;
  if (!value || (!whole && std::abs(value->ToDouble()) < 0x1p61))
    lexer.Fail(what, " must be a whole number",
               value ? absl::StrCat(", and not ", value->ToDouble()) : "");
  if (!whole || *whole > kLargest || *whole < -kLargest)
    lexer.Fail(what, " is past the limit of 2^61");
  return *whole;
}

std::optional<Angle> Expression::Run(absl::Span<const Step> steps,
                                     absl::Span<const Angle> parameters) {
  absl::InlinedVector<Angle, 3> stack;
  const auto combine = [&](auto operation) {
    const Angle right = std::move(stack.back());
    stack.pop_back();
    stack.back() = operation(stack.back(), right);
  };
  for (const Step& step : steps) {
    CheckStop();
    switch (step.operation) {
      case Operation::kConstant:
        stack.push_back(step.constant);
        break;
      case Operation::kParameter:
        stack.push_back(parameters[step.index]);
        break;
      case Operation::kFunction:
        stack.back() = Angle::Rounded(
            kFunctions[step.index].value(stack.back().ToDouble()));
        break;
      case Operation::kNegate:
        stack.back() = -stack.back();
        break;
      case Operation::kPlus:
        combine(std::plus());
        break;
      case Operation::kTimes:
        combine(std::multiplies());
        break;
      case Operation::kDivide:
        combine(std::divides());
        break;
      case Operation::kPower:
        combine(std::mem_fn(&Angle::Power));
        break;
    }
    if (!stack.back().IsFinite()) return std::nullopt;
  }
  return std::move(stack.back());
}

}  // namespace cflobdd::internal::quantum
