#include "report/names.h"

#include "analysis/hostnames.h"

const char *router_text(wmem_allocator_t *pool, const database_t *database, uint32_t domain, uint32_t router)
{
    const char *id = dotted(pool, router);
    const char *name = hostname_shown_at(database, domain, router, UINT32_MAX);
    return name ? wmem_strdup_printf(pool, "%s (%s)", id, name) : id;
}

const char *domain_text(wmem_allocator_t *pool, uint32_t domain)
{
    return wmem_strdup_printf(pool, "OSPFv%d instance %u", DOMAIN_VERSION(domain), DOMAIN_INSTANCE(domain));
}
