/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How the reports for people name things. */
#ifndef OSPFEXT_REPORT_WRITER_NAMES_H
#define OSPFEXT_REPORT_WRITER_NAMES_H

#include "track/lsdb/lsdb.h"

/* What Wireshark's name resolution makes of a router ID, not escaped. NULL if it is off or knows none. */
const char *resolved_name(wmem_allocator_t *pool, uint32_t router);

/* A router's ID and hostname, as "192.0.2.1 (core-1)", with control characters escaped. */
const char *router_text(wmem_allocator_t *pool, const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router);
/* The name of a protocol instance, as "OSPFv3 instance 64". Instance 0, the default, is plain "OSPFv3". */
const char *protocol_instance_text(wmem_allocator_t *pool, uint32_t protocol_instance);

#endif
