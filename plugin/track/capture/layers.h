/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds a packet's link from the layers below it. */
#ifndef OSPFEXT_TRACK_CAPTURE_LAYERS_H
#define OSPFEXT_TRACK_CAPTURE_LAYERS_H

#include "dissect/auth/authentication.h"
#include "track/capture/link.h"

void layers_look_up_protocols(void);
/* `ipsec` and `identification` get what the innermost IP header has. */
link_t layers_find_link(const packet_info *pinfo, ipsec_t *ipsec, uint16_t *identification);

#endif
