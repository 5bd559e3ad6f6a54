/* This stands in for each header of which the library has nothing, so that including one in vain is no error. */
#include <bits/lockstep_types.h>
