/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/instance.h"

#include "dissect/lsa/lsa.h"

int instance_age(const instance_t *instance, int64_t now)
{
    uint16_t field = instance_header(instance).age;
    int64_t age = field & ~LSA_DO_NOT_AGE;
    int64_t came = instance_first(instance)->when;
    if (!(field & LSA_DO_NOT_AGE) && now > came)
        age += (now - came) / SECONDS(1);
    return (int)MIN(age, LSA_MAX_AGE);
}

static fact_t *read_again(wmem_allocator_t *pool, const instance_t *instance, bool wants_text)
{
    const lsa_content_t *content = instance->content;
    lsa_header_t header = instance_header(instance);
    return lsa_read_again(pool, OSPF_VERSION_OF(content->lsa->identity.protocol_instance), content->decoding.family,
                          &header, content->body, content->body_length, wants_text);
}

fact_t *instance_facts(wmem_allocator_t *pool, const instance_t *instance)
{
    return read_again(pool, instance, false);
}

fact_t *instance_facts_with_text(wmem_allocator_t *pool, const instance_t *instance)
{
    return read_again(pool, instance, true);
}
