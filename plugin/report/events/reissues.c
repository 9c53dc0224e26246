/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/events/reissues.h"

#include "report/writer/names.h"
#include "track/events/wording.h"

enum {
    PARTS_SHOWN = 8,
};

static const char *named(const reissue_text_t *text, const lsa_identity_t *identity, uint32_t router)
{
    return text->names ? router_text(text->pool, text->names, identity->protocol_instance, router)
                       : dotted(text->pool, router);
}

static const char *item_phrase(const reissue_text_t *text, const lsa_identity_t *identity, const fact_t *fact,
                               const item_t *item)
{
    wmem_allocator_t *pool = text->pool;
    const char *neighbor = named(text, identity, item_neighbor(&item->key));
    if (item->key.kind == ITEM_ATTACHED_ROUTER)
        return wmem_strconcat(pool, "the router ", neighbor, NULL);
    const char *name =
        item->key.kind == ITEM_PREFIX ? prefix_text(pool, &item->key.prefix) : item_text(pool, &item->key, neighbor);
    if (item->is_unreachable)
        return wmem_strconcat(pool, name, " (unreachable)", NULL);
    return fact->lacks_metric
               ? name
               : wmem_strdup_printf(pool, "%s (%s%u)", name, item->key.kind == ITEM_SID ? "" : "metric ", item->value);
}

/* Links come first, as they say the most. Options, and a TLV that only holds items, say too little. */
static void add_parts(reissue_text_t *text, const lsa_identity_t *identity, const fact_t *facts, bool takes_links)
{
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        item_t item;
        bool is_item = item_read(identity, fact, &item);
        bool holds_item =
            fact->next && fact->next->parent == fact && item_read(identity, fact->next, &(item_t){.value = 0});
        if (takes_links != (is_item && item.key.kind == ITEM_LINK) ||
            (!is_item && (fact->parent || holds_item || fact->kind == FACT_OPTIONS || fact->kind == FACT_REFERENCE)))
            continue;
        if (text->part_count++ < PARTS_SHOWN)
            wmem_strbuf_append_printf(text->parts, "%s%s", text->part_count > 1 ? ", " : "",
                                      is_item ? item_phrase(text, identity, fact, &item) : part_text(text->pool, fact));
    }
}

void reissue_text_add(reissue_text_t *text, const instance_t *instance)
{
    if (text->lsa_count++ == 0) {
        text->first = instance;
        text->parts = wmem_strbuf_new(text->pool, "");
    }
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    const fact_t *facts = text->part_count < PARTS_SHOWN ? instance_facts_with_text(scratch, instance)
                                                         : instance_facts(scratch, instance);
    add_parts(text, &instance_lsa(instance)->identity, facts, true);
    add_parts(text, &instance_lsa(instance)->identity, facts, false);
    wmem_destroy_allocator(scratch);
}

const char *reissue_text_end(const reissue_text_t *text)
{
    const lsa_identity_t *identity = &instance_lsa(text->first)->identity;
    wmem_strbuf_t *sentence = wmem_strbuf_new(text->pool, named(text, identity, identity->originator));
    if (text->lsa_count == 1)
        wmem_strbuf_append_printf(sentence, " reissues its %s, which now has ", instance_name(text->first));
    else
        wmem_strbuf_append_printf(sentence, " reissues %u %ss, which now have ", text->lsa_count,
                                  instance_name(text->first));
    wmem_strbuf_append(sentence, text->part_count ? wmem_strbuf_get_str(text->parts) : "no link or prefix");
    if (text->part_count > PARTS_SHOWN)
        wmem_strbuf_append_printf(sentence, " and %u more", text->part_count - PARTS_SHOWN);
    return wmem_strbuf_get_str(sentence);
}
