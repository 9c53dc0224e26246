/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/lsa.h"

#include "dissect/base/decode_cache.h"
#include "dissect/base/observer.h"
#include "dissect/lsa/body.h"
#include "dissect/lsa/checksum.h"
#include "dissect/lsa/header.h"
#include "dissect/lsa/line.h"
#include "dissect/lsa/mistake.h"
#include "dissect/lsa/types.h"
#include "dissect/lsa/v2_bodies.h"
#include "dissect/lsa/v3_bodies.h"
#include "dissect/tlvs/prefix.h"

enum {
    LSAS_ALLOCATED_TOGETHER = 16,
};

static const value_string verdicts[] = {
    {VERDICT_VALID, "Valid"},
    {VERDICT_MALFORMED, "Malformed"},
    {VERDICT_INCOMPLETE, "Incomplete"},
    {0, NULL},
};

static field_t lsa_item = FIELD_GROUP("ospfext.lsa", "LSA");
static field_t lsa_name =
    FIELD_STRING("ospfext.lsa.name", "Kind of LSA", .description = "The name of the LS type, such as E-Router-LSA");
static field_t verdict =
    FIELD_U8("ospfext.lsa.verdict", "Verdict",
             .description = "Whether a router that knows this kind of LSA would accept its lengths", .names = verdicts);
static field_t builtin_invalid_length = BUILTIN_FIELD("ospf.lsa.invalid_length", 0);

static lsa_t blank; /* all zero; copying it is faster than clearing, see element_open_root */

void lsa_register(void)
{
    lsa_types_register();
    header_register();
    cache_register_fields(USE_IN_BODIES, v3_bodies_register);
    cache_register_fields(USE_OUTSIDE_LSAS, v2_bodies_register);
    body_register();
    lsa_checksum_register();
    mistake_register();
    REGISTER_FIELDS(&lsa_item, &lsa_name, &verdict, &builtin_invalid_length);
}

/* The LSA at the parent's cursor. Its `type` is NULL for an unknown LS type. */
static lsa_t *new_lsa(const element_t *parent, const lsa_header_t *header, int length)
{
    packet_t *packet = parent->packet;
    if (packet->spare_lsa_count == 0) {
        packet->spare_lsa_count = LSAS_ALLOCATED_TOGETHER;
        packet->spare_lsas = wmem_alloc_array(packet->pool, lsa_t, LSAS_ALLOCATED_TOGETHER);
    }
    packet->spare_lsa_count--;
    lsa_t *lsa = packet->spare_lsas++;
    *lsa = blank;
    lsa->header = *header;
    lsa->offset = parent->offset;
    lsa->room = element_left(parent);
    lsa->length = MIN(MIN(length, lsa->room), packet->captured - parent->offset);
    header_identify(lsa, packet->version);
    return lsa;
}

/* OSPFv2 routers discard an LSA of unknown type (RFC 2328 section 13), and the built-in says so. */
static bool is_discarded(const packet_t *packet, const lsa_t *lsa)
{
    return !lsa->type && packet->version == 2;
}

static void list_lsa(packet_t *packet, lsa_t *lsa)
{
    *(packet->last_lsa ? &packet->last_lsa->next : &packet->lsas) = lsa;
    packet->last_lsa = lsa;
}

/* Opens the LSA and shows its header. */
static void open_lsa(element_t *e, element_t *parent, lsa_t *lsa, int length)
{
    element_open(e, parent, lsa->name, FACT_OTHER, length);
    e->lsa = lsa;
    e->muted = false;
    if (!element_is_shown(e))
        e->tree = NULL;
    element_show_named(e, &lsa_item, &lsa_name);
    lsa->tree = e->tree;
    header_take(e);
    element_add_name(e, &lsa_name);
}

static void close_lsa(element_t *e)
{
    /* lsa_line writes the LSA's line, so element_close must not. */
    e->name = NULL;
    element_close(e);
    if (e->item && e->packet->wants_text)
        proto_item_set_text(e->item, "%s", lsa_line(e->packet, e->lsa));
}

void lsa_dissect_reference(element_t *list)
{
    lsa_header_t header = header_peek(list->packet, list->offset);
    lsa_t *lsa = new_lsa(list, &header, lsa_header_size(list->packet));
    if (is_discarded(list->packet, lsa)) {
        list->offset += lsa_header_size(list->packet);
        return;
    }
    list_lsa(list->packet, lsa);
    element_t e;
    open_lsa(&e, list, lsa, lsa_header_size(list->packet));
    close_lsa(&e);
}

static void reject_length(element_t *e, int room)
{
    uint16_t length = e->lsa->header.length;
    if (length < LSA_HEADER_SIZE)
        finding_at(e, MALFORMED_LSA_LENGTH, lsa_length_field(e), "LSA length %u is below the 20 of its header", length);
    else
        finding_at(e, MALFORMED_LSA_LENGTH, lsa_length_field(e),
                   "LSA length %u runs past the packet, which has %d left", length, room);
    e->muted = true;
}

static void decode_lsa(element_t *update, lsa_t *lsa, bool fits, bool skips_body)
{
    packet_t *packet = update->packet;
    int room = element_left(update);
    bool has_header = update->offset + LSA_HEADER_SIZE <= packet->captured;
    element_t e;
    open_lsa(&e, update, lsa, fits ? lsa->header.length : room);
    lsa->find_mistake = has_header && !lsa->is_stray ? mistake_find : NULL;
    lsa_checksum_show(&e);
    header_check(&e);
    if (has_header && !fits)
        reject_length(&e, room);
    lsa->is_cacheable = fits && lsa->length == lsa->header.length;
    if (skips_body)
        e.offset = e.end;
    else if (has_header && lsa->header.length >= LSA_HEADER_SIZE)
        body_decode(&e);
    take_rest(&e);
    lsa->find_mistake = NULL;
    if (lsa->mistake && lsa->mistake->is_of_lsa_length)
        packet->length_mistake = lsa->mistake;

    if (fits && lsa->type && lsa->type->is_flooded_unchecked)
        lsa->verdict = VERDICT_VALID;
    if (packet->cut && lsa->verdict == VERDICT_VALID)
        lsa->verdict = VERDICT_INCOMPLETE;
    if (lsa->verdict == VERDICT_MALFORMED && packet->version == 3)
        field_mark(lsa_length_field(&e), &builtin_invalid_length);
    field_derive_number(element_whole(&e), &verdict, lsa->verdict);
    mistake_show(&e);
    close_lsa(&e);
}

/* Passes over an LSA whose body is in the decode cache. It is decoded only for fields that no script can add. */
static void dissect_cached_lsa(element_t *update, lsa_t *lsa, proto_tree *tree)
{
    item_range_t range = {tree, update->packet->tvb, update->offset, lsa->length};
    if (!tree || cache_replay(lsa->decoding, range)) {
        lsa->is_cacheable = true;
        lsa->tree = tree;
        update->offset += lsa->length;
        return;
    }
    cache_start_script(range);
    decode_lsa(update, lsa, true, !cache_wants_body_field(tree));
    cache_end_script(lsa->decoding);
}

/* Once an LSA's length is wrong, the octets after it prove nothing about any router, until a right checksum shows that
 * an LSA starts there. A length is known to be wrong by its mistake, or by what follows: no plausible header. */
static bool is_stray(const packet_t *packet, const lsa_t *lsa, bool fits)
{
    const lsa_t *before = packet->previous_lsa;
    if (!before || lsa->checksum_status == PROTO_CHECKSUM_E_GOOD || lsa->length < LSA_HEADER_SIZE)
        return false;
    if (before->is_stray || (before->mistake && before->mistake->is_of_lsa_length))
        return true;
    return (!fits || lsa->checksum_status == PROTO_CHECKSUM_E_BAD) && !header_is_plausible(lsa, packet->version);
}

static void discard(element_t *update, lsa_t *lsa, bool fits)
{
    packet_t *packet = update->packet;
    update->offset += fits ? lsa->header.length : lsa->room;
    lsa->verdict = !fits ? VERDICT_MALFORMED : lsa->length < lsa->header.length ? VERDICT_INCOMPLETE : VERDICT_VALID;
    lsa_checksum_verify(packet, lsa, lsa->verdict == VERDICT_VALID, false);
    lsa->is_stray = is_stray(packet, lsa, fits);
    packet->previous_lsa = lsa;
    if (lsa->is_stray)
        return;
    *(packet->last_discarded_lsa ? &packet->last_discarded_lsa->next : &packet->discarded_lsas) = lsa;
    packet->last_discarded_lsa = lsa;
}

bool lsa_dissect(element_t *update)
{
    packet_t *packet = update->packet;
    lsa_header_t header = header_peek(packet, update->offset);
    int room = element_left(update);
    bool fits = update->offset + LSA_HEADER_SIZE <= packet->captured && header.length >= LSA_HEADER_SIZE &&
                header.length <= room;

    lsa_t *lsa = new_lsa(update, &header, fits ? header.length : room);
    if (is_discarded(packet, lsa)) {
        discard(update, lsa, fits);
        return fits;
    }
    bool is_whole = fits && lsa->length == header.length;
    proto_tree *tree = lsa->left_to_builtin ? NULL : update->tree;
    bool must_decode = packet->wanted_facts == ALL_FACTS || (tree && packet->wants_text) ||
                       (lsa->left_to_builtin && prefix_is_wanted_in_v2(packet));
    stored_body_t stored;
    bool is_stored = is_whole && !must_decode && observer.find_body && observer.find_body(packet, lsa, &stored);
    cache_result_t known = is_stored ? cache_match(packet, lsa, &stored) : CACHE_MISS;
    lsa_checksum_verify(packet, lsa, is_whole, known == CACHE_INSTANCE);
    lsa->is_stray = is_stray(packet, lsa, fits);
    packet->previous_lsa = lsa;
    if (!lsa->is_stray)
        list_lsa(packet, lsa);
    if (known && lsa->checksum_status == PROTO_CHECKSUM_E_GOOD && header_is_sound(lsa, packet->version))
        dissect_cached_lsa(update, lsa, tree);
    else
        decode_lsa(update, lsa, fits, false);
    return fits;
}

fact_t *lsa_read_again(wmem_allocator_t *pool, int version, family_t family, const lsa_header_t *header,
                       const uint8_t *body, int length, bool wants_text)
{
    lsa_t lsa = {.header = *header, .offset = -LSA_HEADER_SIZE};
    header_identify(&lsa, version);
    packet_t packet = {.pool = pool,
                       .tvb = tvb_new_real_data(body, (unsigned)length, length),
                       .captured = length,
                       .version = (uint8_t)version,
                       .type = PACKET_UPDATE,
                       .family = family,
                       .wants_text = wants_text,
                       .wants_values = wants_text,
                       .wanted_facts = ALL_FACTS};
    element_t e;
    element_open_root(&e, &packet, NULL, 0, MAX(length, header->length - LSA_HEADER_SIZE));
    e.lsa = &lsa;
    e.name = lsa.name;
    body_decode(&e);
    take_rest(&e);
    tvb_free(packet.tvb);
    return lsa.facts;
}
