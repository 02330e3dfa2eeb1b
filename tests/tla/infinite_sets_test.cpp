// Infinite sets are equal or not by their elements, however they are written.
#include <random>

#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

/// A set of integers as text, and which of -4..4 it has. Those two ends stand for all that lies beyond.
struct Numbers {
  std::string text;
  unsigned members;
};

Numbers random_numbers(std::mt19937& random, int depth) {
  const auto choice = random() % (depth == 0 ? 4 : 10);
  if (choice == 0) return {"Nat", 0x1F0};
  if (choice == 1) return {"Int", 0x1FF};
  if (choice < 4) {
    const int number = static_cast<int>(random() % 5) - 2;
    return {"{" + std::to_string(number) + "}", 1U << static_cast<unsigned>(number + 4)};
  }
  const Numbers a = random_numbers(random, depth - 1);
  const Numbers b = random_numbers(random, depth - 1);
  const auto joined = [&](const char* symbol) { return "(" + a.text + symbol + b.text + ")"; };
  if (choice < 6) return {joined(" \\cup "), a.members | b.members};
  if (choice < 7) return {joined(" \\cap "), a.members & b.members};
  return {joined(" \\ "), a.members & ~b.members};
}

TEST_CASE("random sets of integers are equal exactly when they have the same elements") {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::string facts;
  for (int i = 0; i < 60; ++i) {
    const Numbers a = random_numbers(random, 2);
    const Numbers b = random_numbers(random, 2);
    facts += (a.members == b.members ? "Same(" : "Differ(") + a.text + ", " + b.text + ")\n";
  }
  check_facts("Integers, FiniteSets", R"(
Same(a, b) == a = b /\ a \in {b} /\ <<a>> = <<b>> /\ Cardinality({a, b}) = 1
Differ(a, b) == a # b /\ a \notin {b} /\ <<a>> # <<b>> /\ Cardinality({a, b}) = 2)",
              facts);
}

TEST_CASE("infinite sets of compound values are compared by their elements, or not at all") {
  check_facts("Integers, Sequences, FiniteSets", "", R"(
    Seq(Nat \ {-1}) \in {Seq(Nat)} /\ Seq(Nat) # Seq(Int) /\ Seq({1}) \ {<<>>} # Seq({1})
    Cardinality({[a : Nat, b : STRING], [a : Nat \cup {0}, b : STRING], [a : Int, b : STRING], SUBSET Nat}) = 3
    [Nat -> {1}] # [Nat -> {2}] /\ <<>> \in [Nat \ Int -> {1}] /\ <<1>> \notin [Nat -> {1}])");
  for (const char* fact : {"{A, B} # {A}", "<<A>> # <<B>>", "A \\notin {B}", "[f |-> A] \\notin {[f |-> B]}"}) {
    const std::string sets = "A == Nat \\cup STRING\nB == STRING \\cup Nat\n";
    check_refused(check_tla(sets + "ASSUME " + fact, ""), 75, "cannot tell whether the sets");
  }
}

}  // namespace
}  // namespace fairway::testing
