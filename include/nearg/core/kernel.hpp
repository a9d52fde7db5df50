#pragma once

// Version 0.1 installed public names under this path.
#include "nearg/core/geometry/kernel.hpp"
