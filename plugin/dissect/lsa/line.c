/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/line.h"

#include <epan/to_str.h>

enum {
    PARTS_NAMED = 2,
};

static bool is_on_lsa_line(const fact_t *fact)
{
    bool is_top = !fact->parent || fact->kind == FACT_ATTACHED_ROUTER;
    return is_top && fact->summary && fact_counts(fact) && fact->kind != FACT_OTHER && fact->kind < FACT_ALGORITHMS &&
           (LSA_LINE_FACTS & FACT_BIT(fact->kind));
}

/* Appends the summary of the LSA's only link or prefix, or the first phrase of its first two and a count of the rest.
 */
static void append_parts(wmem_strbuf_t *line, const fact_t *facts)
{
    unsigned count = 0;
    unsigned tlvs = 0;
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        count += is_on_lsa_line(fact);
        tlvs += fact->is_tlv && !fact->parent;
    }
    if (count == 0 && tlvs > 0)
        wmem_strbuf_append_printf(line, ": %u TLV%s", tlvs, plurality(tlvs, "", "s"));

    unsigned named = 0;
    for (const fact_t *fact = facts; fact && named < PARTS_NAMED; fact = fact->next) {
        if (!is_on_lsa_line(fact))
            continue;
        wmem_strbuf_append(line, named++ ? ", " : ": ");
        wmem_strbuf_append_len(line, fact->summary, count == 1 ? strlen(fact->summary) : strcspn(fact->summary, ","));
    }
    if (count > named)
        wmem_strbuf_append_printf(line, " and %u more", count - named);
}

/* Appends the Link State ID, originator and sequence number. It avoids printf, which would slow -V down. */
static void append_identity(wmem_strbuf_t *line, const packet_t *packet, const lsa_header_t *header)
{
    wmem_strbuf_append_c(line, ' ');
    wmem_strbuf_append(line, dotted(packet->pool, header->id));
    wmem_strbuf_append(line, " from ");
    wmem_strbuf_append(line, dotted(packet->pool, header->originator));
    if (packet->type == PACKET_REQUEST)
        return;
    char sequence[] = ", seq 0x00000000";
    dword_to_hex(sequence + strlen(", seq 0x"), header->sequence);
    wmem_strbuf_append(line, sequence);
    if (lsa_is_flushed(header))
        wmem_strbuf_append(line, ", MaxAge");
}

const char *lsa_line(const packet_t *packet, const lsa_t *lsa)
{
    if (lsa->is_stray)
        return "Octets after an LSA of wrong length, as a router would read them";
    wmem_strbuf_t *line = wmem_strbuf_new(packet->pool, lsa->name);
    if (!lsa->type)
        wmem_strbuf_append_printf(line, " (type 0x%04x)", lsa->header.ls_type);
    /* Nothing is said of a header that the capture cut. */
    if (!packet->cut || lsa->length >= LSA_HEADER_SIZE)
        append_identity(line, packet, &lsa->header);
    if (lsa->verdict != VERDICT_VALID)
        wmem_strbuf_append(line, lsa->verdict == VERDICT_MALFORMED ? " [malformed]" : " [incomplete]");
    if (lsa->mistake)
        wmem_strbuf_append_printf(line, " [%s]", lsa->mistake->name);
    append_parts(line, lsa->facts);
    return wmem_strbuf_get_str(line);
}
