/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,json. docs/json.md has the schema. */
#include "report/writer/json_writer.h"

#include "dissect/base/table.h"
#include "report/json/lsa.h"
#include "report/json/neighbors.h"
#include "report/json/problems.h"
#include "report/lsdb/disagreements.h"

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
        put_lsa_identity(writer, lsa->name, lsa->identity, lsa->link, instance_header(lsa->instance));
        put_number(writer, "frame", instance_frame(lsa->instance));
        put_lsa_parts(writer, instance_facts_with_text(writer->pool, lsa->instance), protocol_instance->lsdb,
                      lsa->identity);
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
        put_lsa_identity(writer, entry->lsa->name, entry->lsa->identity, entry->lsa->link,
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
    put_lsa_identity(writer, entry->name, &entry->identity, &entry->link, entry->header);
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
    const database_listing_t *snapshot = database_listing_new(report->pool, report->collection);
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
