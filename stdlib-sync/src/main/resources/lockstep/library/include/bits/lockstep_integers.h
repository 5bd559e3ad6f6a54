/* The integers that <stdint.h> and <sys/types.h> both define. */
#pragma once

typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long int64_t;
