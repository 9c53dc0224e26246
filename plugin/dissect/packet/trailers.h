/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What may follow a packet: the LLS block (RFC 5613), and in OSPFv3 the authentication trailer (RFC 7166). */
#ifndef OSPFEXT_DISSECT_PACKET_TRAILERS_H
#define OSPFEXT_DISSECT_PACKET_TRAILERS_H

#include "dissect/base/element.h"
#include "dissect/packet/offsets.h"

typedef struct {
    bool has_lls;
    int authentication; /* the offset of the trailer, or 0 */
    proto_tree *authentication_tree;
} trailers_t;

void trailers_register(void);
/* Decodes the rest of an OSPFv3 packet's root. `options` and `options_range` are those of a Hello or Database
 * Description, or zero. */
trailers_t trailers_take(element_t *root, uint32_t options, item_range_t options_range);
/* Judges the LLS block of an OSPFv2 Hello or Database Description, which the built-in shows. */
void trailers_check_v2(packet_t *packet);

#endif
