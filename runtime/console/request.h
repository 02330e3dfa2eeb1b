// The files of a model, as the user names them.
#pragma once

#include <string>
#include <vector>

namespace fairway {

/// A definition in any module that can be found.
struct QualifiedName {
  std::string module;
  std::string name;
};

struct Request {
  std::string model;   ///< A .tla or .dfy file.
  std::string config;  ///< Empty for the .cfg beside the model.
  std::vector<std::string> include_folders;
  // Of a TLA+ model, besides those of its configuration.
  std::vector<QualifiedName> invariants = {};
  std::vector<QualifiedName> postconditions = {};
};

}  // namespace fairway
