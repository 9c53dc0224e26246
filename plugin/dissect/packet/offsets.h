/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where the headers of both versions have what several readers need (RFC 2328 A.3, RFC 5340 A.3). */
#ifndef OSPFEXT_DISSECT_PACKET_OFFSETS_H
#define OSPFEXT_DISSECT_PACKET_OFFSETS_H

enum {
    PACKET_LENGTH_OFFSET = 2,
    PACKET_INSTANCE_OFFSET = 14,
    V2_AUTHENTICATION_OFFSET = 16,
    V2_HEADER_SIZE = 24,
    V3_HEADER_SIZE = 16,
    HELLO_OPTIONS_OFFSET = V3_HEADER_SIZE + 5, /* this and the next: OSPFv3 */
    DESCRIPTION_OPTIONS_OFFSET = V3_HEADER_SIZE + 1,
    TRAILER_HEADER_SIZE = 16,
};

#endif
