#include "analysis/instance.h"

#include "lsa/lsa.h"

int instance_age(const instance_t *instance, int64_t now)
{
    int64_t age = instance->header.age & ~LSA_DO_NOT_AGE;
    if (!(instance->header.age & LSA_DO_NOT_AGE) && now > instance->first.when)
        age += (now - instance->first.when) / SECONDS(1);
    return (int)MIN(age, LSA_MAX_AGE);
}

static fact_t *read_again(wmem_allocator_t *pool, const instance_t *instance, bool wants_text)
{
    return lsa_read_again(pool, DOMAIN_VERSION(instance->lsa->identity.domain), instance->family, &instance->header,
                          instance->body, instance->body_length, wants_text);
}

fact_t *instance_facts(wmem_allocator_t *pool, const instance_t *instance)
{
    return read_again(pool, instance, false);
}

fact_t *instance_outline(wmem_allocator_t *pool, const instance_t *instance)
{
    return read_again(pool, instance, true);
}
