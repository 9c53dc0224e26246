/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,json. docs/reports.md has the schema. */
#include "report/writer/json_writer.h"

#include "dissect/base/table.h"
#include "dissect/lsa/header.h"
#include "report/json/neighbors.h"
#include "report/json/problems.h"
#include "report/lsdb/disagreements.h"

static const char *const kind_names[] = {
    [FACT_OTHER] = "other",
    [FACT_OPTIONS] = "options",
    [FACT_REFERENCE] = "reference",
    [FACT_LINK] = "link",
    [FACT_V2_LINK] = "v2_link",
    [FACT_OPAQUE_LINK] = "opaque_link",
    [FACT_ATTACHED_ROUTER] = "attached_router",
    [FACT_ASBR] = "asbr",
    [FACT_OPAQUE_ASBR] = "opaque_asbr",
    [FACT_PREFIX] = "prefix",
    [FACT_OPAQUE_PREFIX] = "opaque_prefix",
    [FACT_RANGE] = "range",
    [FACT_LOCATOR] = "locator",
    [FACT_LINK_ADDRESS] = "link_address",
    [FACT_PREFIX_SID] = "prefix_sid",
    [FACT_ADJ_SID] = "adj_sid",
    [FACT_SRV6_SID] = "srv6_sid",
    [FACT_HOSTNAME] = "hostname",
    [FACT_SRGB] = "srgb",
    [FACT_SRLB] = "srlb",
};

static void put_identity(writer_t *writer, const char *name, const lsa_identity_t *identity, const link_t *link,
                         lsa_header_t header)
{
    put_text(writer, "name", name);
    put_number(writer, "type", header.ls_type);
    put_dotted(writer, "id", identity->id);
    put_dotted(writer, "originator", identity->originator);
    put_number(writer, "sequence", header.sequence);
    put_number(writer, "checksum", header.checksum);
    put_text(writer, "scope", wmem_ascii_strdown(writer->pool, scope_name(identity->scope), -1));
    if (identity->scope != SCOPE_AS)
        put_dotted(writer, "area", identity->area);
    if (identity->scope == SCOPE_LINK)
        put_link(writer, link);
}

static void put_route(writer_t *writer, const fact_t *fact)
{
    put_text(writer, "prefix", prefix_text(writer->pool, &fact->prefix));
    if (!fact->lacks_metric)
        put_number(writer, "metric", fact->metric);
    put_number(writer, "options", fact->route.options);
    if (fact->route.external_type)
        put_number(writer, "external_type", fact->route.external_type);
    if (fact->route.forwarding_address.family)
        put_text(writer, "forwarding_address", address_text(writer->pool, &fact->route.forwarding_address));
    if (fact->route.has_tag)
        put_number(writer, "tag", fact->route.tag);
}

static void put_values(writer_t *writer, const fact_t *fact)
{
    switch (fact->kind) {
    case FACT_LINK:
        put_number(writer, "link_type", fact->link.type);
        put_dotted(writer, "neighbor", fact->link.neighbor);
        put_number(writer, "interface_id", fact->link.interface_id);
        put_number(writer, "neighbor_interface_id", fact->link.neighbor_interface_id);
        put_number(writer, "metric", fact->metric);
        break;
    case FACT_V2_LINK:
        put_number(writer, "metric", fact->metric);
        /* fall through */
    case FACT_OPAQUE_LINK:
        put_number(writer, "link_type", fact->v2_link.type);
        put_dotted(writer, "link_id", fact->v2_link.id);
        put_dotted(writer, "link_data", fact->v2_link.data);
        break;
    case FACT_ASBR:
        put_number(writer, "metric", fact->metric);
        /* fall through */
    case FACT_OPAQUE_ASBR:
    case FACT_ATTACHED_ROUTER:
        put_dotted(writer, "router", fact->router);
        break;
    case FACT_PREFIX:
        put_route(writer, fact);
        break;
    case FACT_LOCATOR:
        put_route(writer, fact);
        put_number(writer, "algorithm", fact->algorithm);
        break;
    case FACT_RANGE:
        put_number(writer, "size", fact->size);
        /* fall through */
    case FACT_OPAQUE_PREFIX:
        put_text(writer, "prefix", prefix_text(writer->pool, &fact->prefix));
        break;
    case FACT_LINK_ADDRESS:
        put_text(writer, "address", address_text(writer->pool, &fact->prefix));
        break;
    case FACT_PREFIX_SID:
        put_number(writer, "algorithm", fact->algorithm);
        /* fall through */
    case FACT_ADJ_SID:
        put_number(writer, fact->sid.is_label ? "label" : "index", fact->sid.value);
        break;
    case FACT_SRV6_SID:
        put_text(writer, "sid", address_text(writer->pool, &fact->prefix));
        put_number(writer, "behavior", fact->behavior);
        put_number(writer, "algorithm", fact->algorithm);
        break;
    case FACT_HOSTNAME:
        put_text(writer, "hostname", fact->text);
        break;
    case FACT_SRGB:
    case FACT_SRLB:
        put_number(writer, "first", fact->block.first_label);
        put_number(writer, "size", fact->size);
        break;
    default:
        break;
    }
    if ((fact->kind == FACT_ADJ_SID || fact->kind == FACT_SRV6_SID) && fact->router)
        put_dotted(writer, "neighbor", fact->router);
}

/* Writes the facts from `fact` on that are children of `parent`, and returns the first that is not. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the TLVs */
static const fact_t *put_parts(writer_t *writer, const listed_protocol_instance_t *protocol_instance,
                               const listed_lsa_t *lsa, const fact_t *parent, const fact_t *fact)
{
    begin_list(writer, "parts");
    while (fact && fact->parent == parent) {
        begin_object(writer, NULL);
        put_text(writer, "kind", kind_names[fact->kind < FACT_ALGORITHMS ? fact->kind : FACT_OTHER]);
        put_text(writer, "name", fact->name);
        put_text(writer, "summary", fact->summary);
        put_boolean(writer, "ignored", !fact_counts(fact));
        put_values(writer, fact);
        uint32_t label = 0;
        if (listed_label(protocol_instance, lsa, fact, &label))
            put_number(writer, "label", label);
        fact = fact->next && fact->next->parent == fact ? put_parts(writer, protocol_instance, lsa, fact, fact->next)
                                                        : fact->next;
        end_object(writer);
    }
    end_list(writer);
    return fact;
}

static void put_routers(writer_t *writer, const listed_protocol_instance_t *protocol_instance)
{
    begin_list(writer, "routers");
    for (const listed_router_t *router = protocol_instance->routers;
         router < protocol_instance->routers + protocol_instance->router_count; router++) {
        begin_object(writer, NULL);
        put_dotted(writer, "id", router->id);
        put_text(writer, "hostname", router->hostname);
        put_text(writer, "migration", migration_state(protocol_instance, router));
        end_object(writer);
    }
    end_list(writer);
}

static void put_lsas(writer_t *writer, const listed_protocol_instance_t *protocol_instance)
{
    wmem_allocator_t *lasting = writer->pool;
    writer->pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    begin_list(writer, "lsas");
    for (const listed_lsa_t *lsa = protocol_instance->lsas;
         lsa < protocol_instance->lsas + protocol_instance->lsa_count; lsa++) {
        begin_object(writer, NULL);
        put_identity(writer, lsa->name, lsa->identity, lsa->link, instance_header(lsa->instance));
        put_number(writer, "frame", instance_frame(lsa->instance));
        put_parts(writer, protocol_instance, lsa, NULL, instance_outline(writer->pool, lsa->instance));
        end_object(writer);
        wmem_free_all(writer->pool);
    }
    wmem_destroy_allocator(writer->pool);
    writer->pool = lasting;
    end_list(writer);
}

static void put_disagreements(writer_t *writer, const listed_protocol_instance_t *protocol_instance)
{
    wmem_array_t *all = disagreements_find(protocol_instance, false);
    begin_list(writer, "disagreements");
    for (unsigned i = 0; i < wmem_array_get_count(all); i++) {
        const disagreement_t *entry = wmem_array_index(all, i);
        begin_object(writer, NULL);
        put_identity(writer, entry->lsa->name, entry->lsa->identity, entry->lsa->link,
                     instance_header(entry->lsa->instance));
        put_text(writer, "legacy", entry->legacy);
        put_text(writer, "extended", entry->extended);
        end_object(writer);
    }
    end_list(writer);
}

static void put_malformed(writer_t *writer, const malformed_entry_t *entry)
{
    begin_object(writer, NULL);
    put_number(writer, "frame", entry->frame);
    put_dotted(writer, "sender", entry->sender);
    put_protocol_instance_id(writer, entry->identity.protocol_instance);
    put_identity(writer, entry->name, &entry->identity, &entry->link, entry->header);
    put_text(writer, "finding", entry->finding);
    put_text(writer, "message", entry->message);
    put_text(writer, "mistake", entry->mistake);
    put_text(writer, "tlv", entry->tlv);
    put_number(writer, "offset", (uint32_t)entry->fault_offset);
    put_text(writer, "hex", entry->hex);
    end_object(writer);
}

static void put_groups(writer_t *writer, const char *name, const groups_t *groups, wmem_array_t *sorted)
{
    begin_list(writer, name);
    FOR_EACH_POINTER (const group_t, group, sorted) {
        begin_object(writer, NULL);
        put_text(writer, "mistake", group->mistake);
        put_text(writer, "finding", finding_name(group->finding));
        put_text(writer, "severity", finding_severity_name(group->finding));
        put_number(writer, "count", group->count);
        begin_list(writer, "routers");
        wmem_array_t *routers = group_routers(writer->pool, group);
        FOR_EACH (const culprit_t, router, routers)
            put_dotted(writer, NULL, router->id);
        end_list(writer);
        put_number(writer, "frame", group->first_frame);
        put_text(writer, "message", group->example);
        put_text(writer, "lsa", group->lsa);
        put_text(writer, "filter", group_filter(writer->pool, groups, group));
        end_object(writer);
    }
    end_list(writer);
}

void write_json(const report_t *report)
{
    const snapshot_t *snapshot = snapshot_take(report->pool, report->collection);
    writer_t writer;
    begin_document(&writer, report);

    begin_list(&writer, "instances");
    for (size_t i = 0; i < snapshot->protocol_instance_count; i++) {
        const listed_protocol_instance_t *protocol_instance = &snapshot->protocol_instances[i];
        begin_object(&writer, NULL);
        put_protocol_instance_id(&writer, protocol_instance->id);
        put_routers(&writer, protocol_instance);
        put_lsas(&writer, protocol_instance);
        put_disagreements(&writer, protocol_instance);
        begin_list(&writer, "caveats");
        FOR_EACH_POINTER (const char, caveat, protocol_instance->caveats)
            put_text(&writer, NULL, caveat);
        end_list(&writer);
        end_object(&writer);
    }
    end_list(&writer);

    begin_list(&writer, "malformed");
    for (size_t i = 0; i < snapshot->malformed_count; i++)
        put_malformed(&writer, &snapshot->malformed[i]);
    end_list(&writer);

    put_neighbors(&writer, report->collection);
    const groups_t *groups = report->collection->groups;
    put_groups(&writer, "findings", groups, groups_sorted(report->pool, groups));
    put_groups(&writer, "mistakes", groups, groups_of_mistakes(report->pool, groups));
    put_problems(&writer, snapshot->coverage);
    if (report->collection->resets)
        put_number(&writer, "session_resets", report->collection->resets);
    end_document(&writer);
}
