#include "app/exit_status.hpp"
