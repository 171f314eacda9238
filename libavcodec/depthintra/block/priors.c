#include "model.h"
const int8_t ff_di_block_priors[DI_BLOCK_WEIGHTS];