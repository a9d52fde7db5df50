#pragma once

#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

/// A function in floats has their format, unless the model has another. Throws InputError.
void adopt_numbers_of(const ProtocolSpec& protocol, Model& model);

/// Throws InputError, with the reason, for a combination that makes no sense.
void require_sensible(const ProtocolSpec& protocol, const Model& model, Norm norm);

/// Drops the properties that the model gives no meaning, and returns their names. Throws InputError
/// if one of them is `named`, or if none is left.
Names fit_to_model(Subject& subject, const Model& model, Norm norm, const Names& named);

}  // namespace nearg::detail
