/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,lsdb */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "report/lsdb/bit_names.h"
#include "report/lsdb/disagreements.h"
#include "report/writer/names.h"

enum {
    HEX_PER_WORD = 8,
    HEX_PER_LINE = 64,
};

static const char *named(const listed_protocol_instance_t *protocol_instance, uint32_t router)
{
    return router_text(protocol_instance->pool, protocol_instance->lsdb, protocol_instance->id, router);
}

static const char *scope_text(wmem_allocator_t *pool, const lsa_identity_t *identity, const link_t *link)
{
    if (identity->scope == SCOPE_AS)
        return "AS scope";
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "Area ");
    wmem_strbuf_append(text, dotted(pool, identity->area));
    if (identity->scope == SCOPE_LINK)
        wmem_strbuf_append_printf(text, ", link on %s", link_text(pool, link));
    return wmem_strbuf_get_str(text);
}

static void print_lsa(sink_t *sink, const listed_protocol_instance_t *protocol_instance, const listed_lsa_t *lsa)
{
    const instance_t *instance = lsa->instance;
    put(sink, "    %s", lsa->name);
    if (!lsa->type)
        put(sink, " (type 0x%04x)", instance->content->header.ls_type);
    put(sink, " %s from %s, seq 0x%08x, frame %u\n", dotted(protocol_instance->pool, instance->content->header.id),
        named(protocol_instance, instance_originator(instance)), instance_sequence(instance), instance_frame(instance));

    for (const fact_t *fact = instance_facts_with_text(protocol_instance->pool, instance); fact; fact = fact->next) {
        int indent = 6;
        for (const fact_t *outer = fact->parent; outer; outer = outer->parent)
            indent += 2;
        const char *summary = fact->kind == FACT_OPTIONS
                                  ? options_text(protocol_instance->pool, OSPF_VERSION_OF(protocol_instance->id), fact)
                                  : fact->summary;
        put(sink, "%*s%s%s%s", indent, "", fact->name, summary ? ": " : "", summary ? summary : "");
        if ((fact->kind == FACT_PREFIX || fact->kind == FACT_LOCATOR) && fact->route.options)
            put(sink, ", options %s", prefix_options_text(protocol_instance->pool, fact->route.options));
        uint32_t label = 0;
        if (listed_label(protocol_instance, lsa, fact, &label))
            put(sink, ", label %u", label);
        put(sink, "%s\n", fact->ignored ? " [ignored]" : "");
    }
}

static void print_lsas(sink_t *sink, const listed_protocol_instance_t *protocol_instance)
{
    /* Its pool is emptied after each LSA. */
    listed_protocol_instance_t scratch = *protocol_instance;
    scratch.pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    const char *heading = "";
    for (const listed_lsa_t *lsa = scratch.lsas; lsa < scratch.lsas + scratch.lsa_count; lsa++) {
        const char *scope = scope_text(scratch.pool, lsa->identity, lsa->link);
        if (strcmp(scope, heading) != 0) {
            put(sink, "  %s\n", scope);
            heading = wmem_strdup(protocol_instance->pool, scope);
        }
        print_lsa(sink, &scratch, lsa);
        wmem_free_all(scratch.pool);
    }
    wmem_destroy_allocator(scratch.pool);
}

static void print_disagreements(sink_t *sink, const listed_protocol_instance_t *protocol_instance)
{
    wmem_array_t *all = disagreements_find(protocol_instance, true);
    if (wmem_array_get_count(all) > 0)
        put(sink, "  Disagreements between a router's extended and legacy LSAs\n");
    for (unsigned i = 0; i < wmem_array_get_count(all); i++) {
        const disagreement_t *entry = wmem_array_index(all, i);
        const lsa_identity_t *identity = entry->lsa->identity;
        put(sink, "    %s %s from %s, %s\n", entry->lsa->name, dotted(protocol_instance->pool, identity->id),
            named(protocol_instance, identity->originator),
            scope_text(protocol_instance->pool, identity, entry->lsa->link));
        put(sink, "      legacy:   %s\n", entry->legacy ? entry->legacy : "absent");
        put(sink, "      extended: %s\n", entry->extended ? entry->extended : "absent, as sparse mode allows");
    }
}

static void print_protocol_instance(sink_t *sink, const listed_protocol_instance_t *protocol_instance)
{
    put(sink, "\n%s\n", protocol_instance_text(protocol_instance->pool, protocol_instance->id));
    FOR_EACH_POINTER (const char, caveat, protocol_instance->caveats)
        put(sink, "  ! %s\n", caveat);
    put(sink, "  Routers\n");
    bool has_extended = false;
    for (size_t i = 0; i < protocol_instance->router_count; i++)
        has_extended |= protocol_instance->routers[i].has_extended;
    for (size_t i = 0; i < protocol_instance->router_count; i++) {
        const char *state = has_extended ? migration_state(protocol_instance, &protocol_instance->routers[i]) : NULL;
        put(sink, "    %s%s%s\n", named(protocol_instance, protocol_instance->routers[i].id), state ? ": " : "",
            state ? state : "");
    }
    print_lsas(sink, protocol_instance);
    print_disagreements(sink, protocol_instance);
}

static void print_malformed(sink_t *sink, wmem_allocator_t *pool, const malformed_entry_t *entry)
{
    const lsa_identity_t *identity = &entry->identity;
    /* Nobody sent the LSAs of a dumped database. */
    const char *sender = entry->sender ? wmem_strconcat(pool, ", sent by ", dotted(pool, entry->sender), NULL) : "";
    put(sink, "  Frame %u%s: %s %s from %s, seq 0x%08x (%s, %s)\n", entry->frame, sender, entry->name,
        dotted(pool, identity->id), dotted(pool, identity->originator), entry->header.sequence,
        protocol_instance_text(pool, identity->protocol_instance), scope_text(pool, identity, &entry->link));
    put(sink, "    %s at octet %d: %s", entry->finding, entry->fault_offset, entry->message);
    if (entry->mistake)
        put(sink, "\n    Probable mistake: %s", entry->mistake);
    size_t length = strlen(entry->hex);
    for (size_t i = 0; i < length; i += HEX_PER_WORD)
        put(sink, "%s%.*s", i % HEX_PER_LINE ? " " : "\n    ", HEX_PER_WORD, entry->hex + i);
    put(sink, "\n");
}

static void print_left_out(sink_t *sink, const left_out_t *left_out)
{
    const struct {
        size_t count;
        const char *reason;
    } rows[] = {{left_out->flushed, "flushed"},
                {left_out->aged_out, "aged out"},
                {left_out->gone, "shown to be gone by a later exchange or acknowledgment"},
                {left_out->malformed, "only seen malformed"},
                {left_out->only_named, "only named in a header"},
                {left_out->not_read, "of other OSPFv2 opaque types"}};
    size_t printed = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (rows[i].count)
            put(sink, "%s %zu %s", printed++ ? "," : "\nLeft out:", rows[i].count, rows[i].reason);
    if (printed)
        put(sink, "\n");
}

void write_database(const report_t *report)
{
    sink_t *sink = report->sink;
    const database_listing_t *listing = database_listing_new(report->pool, report->collection);
    put_title(sink, "OSPF link-state database at the end of the capture");
    if (listing->protocol_instance_count == 0)
        put(sink, "\nNo current LSAs. %s\n", why_empty(listing, report->collection));
    for (size_t i = 0; i < listing->protocol_instance_count; i++)
        print_protocol_instance(sink, &listing->protocol_instances[i]);
    print_left_out(sink, &listing->left_out);
    put(sink, "\nMalformed LSAs: %zu\n", listing->malformed_count);
    for (size_t i = 0; i < listing->malformed_count; i++)
        print_malformed(sink, listing->pool, &listing->malformed[i]);
    put_end(report);
}
