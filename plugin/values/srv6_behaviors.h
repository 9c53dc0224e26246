/* The entries of IANA's SRv6 Endpoint Behaviors registry that an RFC backs. */
#ifndef OSPFEXT_VALUES_SRV6_BEHAVIORS_H
#define OSPFEXT_VALUES_SRV6_BEHAVIORS_H

#include "core/compat.h"

extern const range_string srv6_behavior_names[];

#endif
