/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/names.h"

#include <epan/addr_resolv.h>

#include "dissect/base/text.h"
#include "track/lsdb/hostnames.h"

const char *resolved_name(wmem_allocator_t *pool, uint32_t router)
{
    const char *name = gbl_resolv_flags.network_name ? get_hostname(g_htonl(router)) : NULL;
    return name && strcmp(name, dotted(pool, router)) != 0 && g_utf8_validate(name, -1, NULL) ? wmem_strdup(pool, name)
                                                                                              : NULL;
}

const char *router_text(wmem_allocator_t *pool, const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router)
{
    const char *id = dotted(pool, router);
    const char *name = hostname_shown_at(lsdb, protocol_instance, router, UINT32_MAX);
    const char *resolved = name ? NULL : resolved_name(pool, router);
    if (resolved)
        name = printable(pool, resolved);
    return name ? wmem_strdup_printf(pool, "%s (%s)", id, name) : id;
}

const char *protocol_instance_text(wmem_allocator_t *pool, uint32_t protocol_instance)
{
    if (INSTANCE_ID_OF(protocol_instance) == 0)
        return OSPF_VERSION_OF(protocol_instance) == 2 ? "OSPFv2" : "OSPFv3";
    return wmem_strdup_printf(pool, "OSPFv%d instance %u", OSPF_VERSION_OF(protocol_instance),
                              INSTANCE_ID_OF(protocol_instance));
}
