/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router's table has only what others advertise to it. Where a packet goes also depends on what it advertises. */
#ifndef OSPFEXT_MODEL_SPF_FORWARDING_H
#define OSPFEXT_MODEL_SPF_FORWARDING_H

#include "model/spf/state.h"

/* What the router does with a packet to the inventory's target. */
void forwarding_decide(calculation_t *calculation, path_hop_t *hop);

#endif
