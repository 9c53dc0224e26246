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

const char *router_text(wmem_allocator_t *pool, const database_t *database, uint32_t domain, uint32_t router)
{
    const char *id = dotted(pool, router);
    const char *name = hostname_shown_at(database, domain, router, UINT32_MAX);
    const char *resolved = name ? NULL : resolved_name(pool, router);
    if (resolved)
        name = printable(pool, resolved);
    return name ? wmem_strdup_printf(pool, "%s (%s)", id, name) : id;
}

const char *domain_text(wmem_allocator_t *pool, uint32_t domain)
{
    return wmem_strdup_printf(pool, "OSPFv%d instance %u", DOMAIN_VERSION(domain), DOMAIN_INSTANCE(domain));
}
