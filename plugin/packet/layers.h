/* Finds a packet's link from the layers below it. */
#ifndef OSPFEXT_PACKET_LAYERS_H
#define OSPFEXT_PACKET_LAYERS_H

#include "core/link.h"

void layers_look_up_protocols(void);
link_t layers_find_link(const packet_info *pinfo);

#endif
