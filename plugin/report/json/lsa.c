/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/json/lsa.h"

#include "dissect/base/field_value.h"
#include "dissect/base/table.h"
#include "dissect/lsa/header.h"
#include "track/sr/prefix_sids.h"

enum {
    USUAL_FIELD_COUNT = 32,
};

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

void put_lsa_identity(writer_t *writer, const char *name, const lsa_identity_t *identity, const link_t *link,
                      lsa_header_t header)
{
    put_text(writer, "name", name);
    put_number(writer, "type", header.ls_type);
    put_dotted(writer, "id", identity->id);
    put_dotted(writer, "originator", identity->originator);
    put_number(writer, "sequence", header.sequence);
    put_number(writer, "checksum", header.checksum);
    if (OSPF_VERSION_OF(identity->protocol_instance) == 2)
        put_number(writer, "options", header.options);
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

static void put_members_of_kind(writer_t *writer, const fact_t *fact)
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

static void put_value(writer_t *writer, const char *name, const field_value_t *value)
{
    if (value->type == VALUE_NUMBER)
        put_number(writer, name, value->number);
    else if (value->type == VALUE_BOOLEAN)
        put_boolean(writer, name, value->number);
    else if (value->type == VALUE_FLOAT)
        put_float(writer, name, value->real);
    else
        put_text(writer, name, value->text);
}

static const field_value_t *next_of_field(const field_value_t *value)
{
    const field_value_t *next = value->next;
    while (next && next->info != value->info)
        next = next->next;
    return next;
}

/* Writes a field's value, or the list of its values from this first one on. */
static void put_field(writer_t *writer, const field_value_t *first)
{
    if (!first->is_in_list && !next_of_field(first)) {
        put_value(writer, first->info->abbrev, first);
        return;
    }
    begin_list(writer, first->info->abbrev);
    for (const field_value_t *value = first; value; value = next_of_field(value))
        put_value(writer, NULL, value);
    end_list(writer);
}

static bool is_among(wmem_array_t *written, const header_field_info *info)
{
    FOR_EACH_POINTER (const header_field_info, earlier, written)
        if (earlier == info)
            return true;
    return false;
}

static void put_fields(writer_t *writer, const fact_t *fact)
{
    const char *undecoded = fact->is_undecoded ? "" : NULL;
    wmem_array_t *written = wmem_array_sized_new(writer->pool, sizeof(header_field_info *), USUAL_FIELD_COUNT);
    begin_object(writer, "fields");
    for (const field_value_t *value = fact->values; value; value = value->next) {
        if (fact->is_undecoded && value->role == VALUE_OF_RAW) {
            undecoded = value->text;
        } else if (!is_among(written, value->info)) {
            wmem_array_append_one(written, value->info);
            put_field(writer, value);
        }
    }
    end_object(writer);
    put_text(writer, "value", undecoded);
}

/* Writes the facts from `fact` on that are children of `parent`, and returns the first that is not. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the TLVs */
static const fact_t *put_parts(writer_t *writer, const lsdb_t *lsdb, const lsa_identity_t *identity,
                               const fact_t *parent, const fact_t *fact)
{
    begin_list(writer, "parts");
    while (fact && fact->parent == parent) {
        begin_object(writer, NULL);
        put_text(writer, "kind", kind_names[fact->kind < FACT_ALGORITHMS ? fact->kind : FACT_OTHER]);
        put_text(writer, "name", fact->name);
        put_text(writer, "summary", fact->summary);
        put_boolean(writer, "ignored", !fact_counts(fact));
        put_members_of_kind(writer, fact);
        uint32_t label = 0;
        if (lsdb && prefix_sid_label((sid_search_t){lsdb, &(int64_t){0}}, identity, fact, -LSA_HEADER_SIZE, &label))
            put_number(writer, "label", label);
        if (fact->is_tlv)
            put_number(writer, "type", fact->tlv_type);
        put_number(writer, "offset", (uint32_t)(LSA_HEADER_SIZE + fact->offset));
        put_number(writer, "length", (uint32_t)fact->length);
        put_fields(writer, fact);
        fact =
            fact->next && fact->next->parent == fact ? put_parts(writer, lsdb, identity, fact, fact->next) : fact->next;
        end_object(writer);
    }
    end_list(writer);
    return fact;
}

void put_lsa_parts(writer_t *writer, const fact_t *facts, const lsdb_t *lsdb, const lsa_identity_t *identity)
{
    put_parts(writer, lsdb, identity, NULL, facts);
}
