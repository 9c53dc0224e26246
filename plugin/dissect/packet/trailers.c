/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/trailers.h"

#include <epan/in_cksum.h>

#include "dissect/packet/authentication_reader.h"
#include "dissect/packet/ip_header.h"
#include "dissect/tlv/walker.h"
#include "dissect/tlvs/options.h"

enum {
    LLS_HEADER_SIZE = 4,
    AUTHENTICATION_HMAC = 1,
    V2_OPTION_L = 0x10,
};

static field_t lls_item = FIELD_GROUP("ospfext.lls", "LLS Data Block");
static field_t lls_checksum = BUILTIN_FIELD("ospf.lls.checksum", 2);
static field_t lls_length = BUILTIN_FIELD("ospf.lls.data_length", 2);
static field_t trailer_item = BUILTIN_FIELD("ospf.at", 0);
static field_t trailer_type = BUILTIN_FIELD("ospf.at.auth_type", 2);
static field_t trailer_length = BUILTIN_FIELD("ospf.at.auth_data_len", 2);
static field_t trailer_reserved = BUILTIN_FIELD("ospf.at.reserved", 2);
static field_t association = BUILTIN_FIELD("ospf.at.sa_id", 2);
static field_t sequence = BUILTIN_FIELD("ospf.at.crypto_seq_nbr", 8);
static field_t digest = BUILTIN_FIELD("ospf.at.auth_data", 0);
static field_t builtin_invalid_length = BUILTIN_FIELD("ospf.lsa.invalid_length", 0);

void trailers_register(void)
{
    REGISTER_FIELDS(&lls_item, &lls_checksum, &lls_length, &trailer_item, &trailer_type, &trailer_length,
                    &trailer_reserved, &association, &sequence, &digest, &builtin_invalid_length);
}

/* Opens a block whose length stands in its second 16 bits, in units of `unit` octets. False if that length is bad. */
static bool open_block(element_t *block, element_t *root, const char *name, const field_t *item, int unit, int minimum)
{
    int room = element_left(root);
    int length =
        root->offset + 4 <= root->packet->captured ? tvb_get_ntohs(root->packet->tvb, root->offset + 2) * unit : room;
    bool fits = length >= minimum && length <= room;
    element_open(block, root, name, FACT_OTHER, fits ? length : room);
    element_show(block, item);
    if (!fits)
        finding_at(block, MALFORMED_PACKET_LENGTH, element_range(block, block->start + 2, 2),
                   "%s has a length of %d octets, but needs at least %d and has room for %d", name, length, minimum,
                   room);
    block->muted |= !fits;
    return fits;
}

static void take_lls(element_t *root, bool is_authenticated)
{
    const packet_t *packet = root->packet;
    element_t block;
    bool fits = open_block(&block, root, "OSPF LLS Data Block", &lls_item, 4, LLS_HEADER_SIZE);

    uint32_t checksum = take(&block, &lls_checksum);
    /* An authenticated block has no checksum (RFC 5613 section 2.2, RFC 7166 section 4.2). */
    if (fits && !is_authenticated && block.end <= packet->captured &&
        ip_checksum_tvb(packet->tvb, block.start, block.end - block.start) != 0)
        FIELD_FINDING(&block, BAD_LLS_CHECKSUM, "LLS checksum 0x%04x is wrong, so routers discard the block", checksum);
    take_scaled(&block, &lls_length, 4);

    block.tlv.context = IN_OTHER;
    tlv_walk(&block, LLS_TLVS);
    element_close(&block);
}

static proto_tree *take_authentication(element_t *root)
{
    element_t trailer;
    open_block(&trailer, root, "OSPF Authentication Trailer", &trailer_item, 1, TRAILER_HEADER_SIZE);
    take(&trailer, &trailer_type);
    take(&trailer, &trailer_length);
    take(&trailer, &trailer_reserved);
    uint32_t id = take(&trailer, &association);
    SUMMARY(&trailer, "SA %u", id);
    take_octets(&trailer, &sequence, sequence.size);
    take_octets(&trailer, &digest, element_left(&trailer));
    element_close(&trailer);
    return trailer.tree;
}

/* Only Hellos and Database Descriptions announce the trailer. In the others it is known by its type. */
static bool starts_with_authentication(element_t *root)
{
    return element_has(root, TRAILER_HEADER_SIZE) && element_require(root, 2) &&
           tvb_get_ntohs(root->packet->tvb, root->offset) == AUTHENTICATION_HMAC;
}

static bool has_announced(element_t *root, item_range_t options_range, const char *bit, const char *block)
{
    if (element_has(root, 4))
        return true;
    /* A packet from a log may have been printed without what followed it. */
    if (!root->stopped && !packet_is_imported(root->packet)) {
        finding_at(root, VIOLATION_OPTIONS, options_range, "The %s-bit is set, but no %s follows the packet", bit,
                   block);
        field_mark(options_range, &builtin_invalid_length);
    }
    return false;
}

static void take_excess(element_t *root)
{
    if (element_has(root, 1))
        finding_at(root, NOTE_EXTRA_BYTES, element_range(root, root->offset, element_left(root)),
                   "The IP payload goes on for %d octet%s", element_left(root), plurality(element_left(root), "", "s"));
    take_rest(root);
}

trailers_t trailers_take(element_t *root, uint32_t options, item_range_t options_range)
{
    trailers_t found = {.has_lls = (options & OPTION_L) && has_announced(root, options_range, "L", "LLS block")};
    if (found.has_lls)
        take_lls(root, options & OPTION_AT);

    if (options & OPTION_AT) {
        found.authentication = has_announced(root, options_range, "AT", "authentication trailer") ? root->offset : 0;
    } else if (starts_with_authentication(root)) {
        found.authentication = root->offset;
        if (options_range.length)
            finding_at(root, VIOLATION_OPTIONS, options_range,
                       "The AT-bit is clear, but an authentication trailer follows");
    }
    if (found.authentication)
        found.authentication_tree = take_authentication(root);

    take_excess(root);
    return found;
}

void trailers_check_v2(packet_t *packet)
{
    int options = packet->type == PACKET_HELLO ? V2_HELLO_OPTIONS_OFFSET : V2_DESCRIPTION_OPTIONS_OFFSET;
    if (options >= packet->captured || !(*tvb_get_ptr(packet->tvb, options, 1) & V2_OPTION_L) ||
        packet_is_excerpt(packet))
        return;
    /* RFC 5613 section 2: the block follows the digest, which the packet length does not count. */
    authentication_t authentication = authentication_read(packet, 0);
    bool has_digest =
        authentication.type == AUTHENTICATION_DIGEST || authentication.type == AUTHENTICATION_LONG_SEQUENCE;
    int length = tvb_get_ntohs(packet->tvb, PACKET_LENGTH_OFFSET);
    int start = length + (has_digest ? authentication.digest.length : 0);
    if (length <= options || start > packet->payload_length)
        return;

    element_t rest;
    element_open_root(&rest, packet, NULL, start, packet->payload_length);
    rest.left_to_builtin = true;
    if (has_announced(&rest, element_range(&rest, options, 1), "L", "LLS block"))
        take_lls(&rest, has_digest);
    take_excess(&rest);
}
