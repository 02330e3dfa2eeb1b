#include "frontend/tla/syntax/operators.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>

namespace fairway::frontend::tla {
namespace {

// Each row starts with the canonical name.
constexpr std::string_view kSynonyms[] = {R"(~ \lnot \neg ¬)",
                                          R"(/\ \land ∧)",
                                          R"(\/ \lor ∨)",
                                          "=> ⟹ ⇒",
                                          R"(<=> \equiv ≡ ⟺ ⇔)",
                                          "-+-> ⇸ ⥅",
                                          "~> ⇝ ↝",
                                          "[] □",
                                          "<> ⋄ ◇",
                                          ":= ≔",
                                          "::= ⩴",
                                          "# /= ≠",
                                          R"(<= =< \leq ≤)",
                                          R"(>= \geq ≥)",
                                          R"(\approx ≈)",
                                          "|- ⊢",
                                          "|= ⊨",
                                          "-| ⊣",
                                          "=| ⫤",
                                          R"(\asymp ≍)",
                                          R"(\cong ≅)",
                                          R"(\doteq ≐)",
                                          R"(\gg ≫)",
                                          R"(\ll ≪)",
                                          R"(\in ∈)",
                                          R"(\notin ∉)",
                                          R"(\prec ≺)",
                                          R"(\succ ≻)",
                                          R"(\preceq ⪯)",
                                          R"(\succeq ⪰)",
                                          R"(\propto ∝)",
                                          R"(\sim ∼)",
                                          R"(\simeq ≃)",
                                          R"(\sqsubset ⊏)",
                                          R"(\sqsupset ⊐)",
                                          R"(\sqsubseteq ⊑)",
                                          R"(\sqsupseteq ⊒)",
                                          R"(\subset ⊂)",
                                          R"(\supset ⊃)",
                                          R"(\subseteq ⊆)",
                                          R"(\supseteq ⊇)",
                                          R"(\cap \intersect ∩)",
                                          R"(\cup \union ∪)",
                                          ".. ‥",
                                          "... …",
                                          R"(\oplus (+) ⊕)",
                                          R"(\ominus (-) ⊖)",
                                          "|| ‖",
                                          R"(\odot (.) ⊙)",
                                          R"(\oslash (/) ⊘)",
                                          R"(\otimes (\X) ⊗)",
                                          R"(\bigcirc ◯)",
                                          R"(\bullet ●)",
                                          R"(\div ÷)",
                                          R"(\o \circ ∘)",
                                          R"(\star ⋆)",
                                          "!! ‼",
                                          "?? ⁇",
                                          R"(\sqcap ⊓)",
                                          R"(\sqcup ⊔)",
                                          R"(\uplus ⊎)",
                                          R"(\X \times ×)",
                                          R"(\wr ≀)",
                                          R"(\cdot ⋅)",
                                          "^+ ⁺",
                                          "Nat ℕ",
                                          "Int ℤ",
                                          "Real ℝ"};

struct Row {
  Precedence precedence;
  std::string_view names;
};

// Every operator that is not listed is a relation.
constexpr Precedence kRelation = {5, 5, false};
constexpr Row kPrecedences[] = {
    {{1, 1, false}, "=>"},
    {{2, 2, false}, "<=> ~> -+->"},
    {{3, 3, true}, R"(/\ \/)"},
    {{4, 4, false}, "~"},
    {{4, 15, false}, "[] <> ENABLED UNCHANGED"},
    {{5, 14, true}, R"(\cdot)"},
    {{6, 6, true}, "@@"},
    {{7, 7, false}, ":> <:"},
    {{8, 8, false}, R"(\)"},
    {{8, 8, true}, R"(\cap \cup)"},
    {{9, 9, false}, ".. ..."},
    {{9, 13, true}, R"($ $$ ?? ## \uplus \sqcap \sqcup)"},
    {{9, 13, false}, "!!"},
    {{9, 14, false}, R"(\wr)"},
    {{10, 10, true}, R"(+ ++ \oplus)"},
    {{10, 11, true}, "| || %%"},
    {{10, 11, false}, "%"},
    {{10, 13, true}, R"(\X)"},
    {{10, 13, false}, "SUBSET UNION DOMAIN"},
    {{11, 11, true}, R"(- -- \ominus)"},
    {{12, 12, false}, "-."},
    {{13, 13, true}, R"(* ** & && \odot \otimes \star \o \bigcirc \bullet)"},
    {{13, 13, false}, R"(/ // \div \oslash)"},
    {{14, 14, false}, "^ ^^"},
};

}  // namespace

std::string canonical_name(std::string_view spelling) {
  static const auto names = [] {
    llvm::StringMap<llvm::StringRef> by_spelling;
    for (const llvm::StringRef row : kSynonyms) {
      for (const llvm::StringRef each : llvm::split(row, " ")) by_spelling[each] = row.split(' ').first;
    }
    return by_spelling;
  }();
  const auto known = names.find(spelling);
  return known == names.end() ? std::string(spelling) : known->second.str();
}

Precedence precedence(std::string_view name) {
  static const auto precedences = [] {
    llvm::StringMap<Precedence> by_name;
    for (const Row& row : kPrecedences) {
      for (const llvm::StringRef each : llvm::split(row.names, " ")) by_name[each] = row.precedence;
    }
    return by_name;
  }();
  const auto known = precedences.find(name);
  return known == precedences.end() ? kRelation : known->second;
}

}  // namespace fairway::frontend::tla
