#include "quantum/internal/expression.h"

#include <cmath>
#include <functional>
#include <iterator>
#include <utility>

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
                  {"exp", [](double x) { return std::exp(x); }},
                  {"ln", [](double x) { return std::log(x); }},
                  {"sqrt", [](double x) { return std::sqrt(x); }}};

}  // namespace

// A power binds tightest, and to the right: -2^2^3 is -(2^(2^3)).
class Expression::Reader {
 public:
  Reader(Lexer& lexer, const Places& parameters, Expression& result)
      : lexer_(lexer), parameters_(parameters), steps_(result.steps_) {}

  void Sum(int depth) {
    Product(depth);
    while (lexer_.next().text == "+" || lexer_.next().text == "-") {
      const bool subtracts = lexer_.Take().text == "-";
      Product(depth);
      if (subtracts) steps_.push_back({Operation::kNegate});
      steps_.push_back({Operation::kPlus});
    }
  }

 private:
  void Product(int depth) {
    Factor(depth);
    while (lexer_.next().text == "*" || lexer_.next().text == "/") {
      const bool divides = lexer_.Take().text == "/";
      Factor(depth);
      steps_.push_back({divides ? Operation::kDivide : Operation::kTimes});
    }
  }

  void Factor(int depth) {
    if (depth > kDeepestExpression)
      lexer_.Fail("an expression is nested more than ", kDeepestExpression,
                  " deep");
    if (lexer_.Accept("+")) return Factor(depth + 1);
    if (lexer_.Accept("-")) {
      Factor(depth + 1);
      return steps_.push_back({Operation::kNegate});
    }
    Atom(depth);
    if (!lexer_.Accept("^")) return;
    Factor(depth + 1);
    steps_.push_back({Operation::kPower});
  }

  void Parenthesized(int depth) {
    lexer_.Expect("(");
    Sum(depth + 1);
    lexer_.Expect(")");
  }

  void Atom(int depth) {
    if (lexer_.next().text == "(") return Parenthesized(depth);
    if (lexer_.next().kind == Token::Kind::kNumber)
      return steps_.push_back(
          {Operation::kConstant, 0, Angle::OfLiteral(lexer_.Take().text)});
    const absl::string_view name = lexer_.ExpectName("a number");
    if (name == "pi")
      return steps_.push_back({Operation::kConstant, 0, Angle::Pi()});
    if (const auto found = parameters_.find(name); found != parameters_.end())
      return steps_.push_back({Operation::kParameter, found->second});
    for (uint32_t i = 0; i < std::size(kFunctions); ++i) {
      if (name != kFunctions[i].name) continue;
      Parenthesized(depth);
      return steps_.push_back({Operation::kFunction, i});
    }
    lexer_.Fail("there is no parameter or function ", Quote(name));
  }

  Lexer& lexer_;
  const Places& parameters_;
  absl::InlinedVector<Step, 1>& steps_;
};

Expression::Expression(Lexer& lexer, const Places& parameters) {
  Reader(lexer, parameters, *this).Sum(0);
}

std::optional<Angle> Expression::Evaluate(
    absl::Span<const Angle> parameters) const {
  absl::InlinedVector<Angle, 3> stack;
  const auto combine = [&](auto operation) {
    const Angle right = std::move(stack.back());
    stack.pop_back();
    stack.back() = operation(stack.back(), right);
  };
  for (const Step& step : steps_) {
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
