#include "snug/snug.hpp"
