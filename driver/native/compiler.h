// The C++ compiler that turns a generated checker into a shared object.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/native/process.h"

namespace fairway::driver {

class Compiler {
 public:
  /// The one that CXX names, or c++. Nothing, with the reason in `problem`, if it or the runtime's headers are missing.
  static std::optional<Compiler> find(std::string& problem);

  /// A digest of all that decides what the source compiles to. It does not start the compiler.
  std::string digest(const std::string& source_text) const;

  // Each tells whether it succeeded.
  bool compile(const std::string& source, bool optimises, const std::string& object, const std::string& log,
               const Cancelled& cancelled) const;
  /// Takes sources and object files.
  bool link(const std::vector<std::string>& inputs, const std::string& library, const std::string& log,
            const Cancelled& cancelled) const;

 private:
  std::vector<std::string> command_;  ///< The program and every flag that is the same for all checkers.
  std::string include_folder_;
};

}  // namespace fairway::driver
