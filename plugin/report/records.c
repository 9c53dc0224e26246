/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,lsas: one line of JSON for each LSA in each update, as the packets come. docs/json.md has the schema. */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "dissect/lsa/lsa.h"
#include "report/json/lsa.h"

/* A map from each LSA of the packet that has findings to an array of pointers to them. */
static wmem_map_t *findings_by_lsa(wmem_allocator_t *pool, const packet_t *packet)
{
    wmem_map_t *map = wmem_map_new(pool, g_direct_hash, g_direct_equal);
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next) {
        wmem_array_t *list = wmem_map_lookup(map, finding->lsa);
        if (!list) {
            list = wmem_array_new(pool, sizeof(finding_record_t *));
            wmem_map_insert(map, finding->lsa, list);
        }
        wmem_array_append(list, &finding, 1);
    }
    return map;
}

/* `findings` is NULL for none. */
static void put_judgement(writer_t *writer, const lsa_t *lsa, wmem_array_t *findings)
{
    static const char *const verdicts[] = {
        [VERDICT_VALID] = "valid", [VERDICT_MALFORMED] = "malformed", [VERDICT_INCOMPLETE] = "incomplete"};
    if (!findings)
        findings = wmem_array_new(writer->pool, sizeof(finding_record_t *));
    /* An LSA that routers flood unchecked is followed as valid, whatever its TLVs. */
    verdict_t verdict = lsa->verdict;
    FOR_EACH_POINTER (const finding_record_t, finding, findings)
        verdict = finding->malformed ? VERDICT_MALFORMED : verdict;
    put_text(writer, "verdict", verdicts[verdict]);
    begin_list(writer, "findings");
    FOR_EACH_POINTER (const finding_record_t, finding, findings) {
        begin_object(writer, NULL);
        put_text(writer, "finding", finding->name);
        put_text(writer, "severity", finding_severity_name(finding->finding));
        put_text(writer, "message", finding->message);
        put_number(writer, "offset", (uint32_t)MAX(finding->offset - lsa->offset, 0));
        end_object(writer);
    }
    end_list(writer);
    put_text(writer, "mistake", lsa->mistake ? lsa->mistake->name : NULL);
}

static void put_record(sink_t *sink, wmem_allocator_t *pool, const packet_t *packet, const lsa_t *lsa,
                       wmem_array_t *findings)
{
    writer_t writer;
    lsa_identity_t identity = lsa_identity(packet, 0, lsa);
    begin_one_line_document(&writer, sink, pool);
    put_number(&writer, "frame", packet->pinfo->num);
    put_seconds(&writer, "time", frame_ref_of(packet->pinfo, 0).when);
    /* A router's dumped database has no sender. */
    if (packet->sender)
        put_dotted(&writer, "sender", packet->sender);
    put_protocol_instance_id(&writer, identity.protocol_instance);
    put_lsa_identity(&writer, lsa->name, &identity, &packet->observation->link, lsa->header);
    put_number(&writer, "age", lsa->header.age & ~LSA_DO_NOT_AGE);
    put_boolean(&writer, "do_not_age", lsa->header.age & LSA_DO_NOT_AGE);
    put_number(&writer, "length", lsa->header.length);
    put_judgement(&writer, lsa, findings);

    const uint8_t *body = tvb_get_ptr(packet->tvb, lsa->offset, lsa->length) + LSA_HEADER_SIZE;
    int body_length = MAX(MIN(lsa->length, lsa->header.length) - LSA_HEADER_SIZE, 0);
    put_lsa_parts(&writer, lsa_read_again(pool, packet->version, packet->family, &lsa->header, body, body_length, true),
                  NULL, &identity);
    put_text(&writer, "hex", hex_text(pool, packet->tvb, lsa->offset, lsa->length));
    end_document(&writer);
}

void write_records(sink_t *sink, const packet_t *packet)
{
    if (packet->type != PACKET_UPDATE)
        return;
    wmem_allocator_t *pool = packet->pinfo->pool;
    wmem_map_t *findings = findings_by_lsa(pool, packet);
    const lsa_t *known = packet->lsas;
    const lsa_t *unknown = packet->discarded_lsas;
    while (known || unknown) {
        const lsa_t **first = !unknown || (known && known->offset < unknown->offset) ? &known : &unknown;
        /* Nothing can be said of an LSA whose header was cut. */
        if ((*first)->length >= LSA_HEADER_SIZE)
            put_record(sink, pool, packet, *first, wmem_map_lookup(findings, *first));
        *first = (*first)->next;
    }
}
