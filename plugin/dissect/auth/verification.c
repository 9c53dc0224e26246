/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/auth/verification.h"

#include "dissect/auth/digests.h"
#include "dissect/base/finding.h"
#include "dissect/lsa/checksum.h"

typedef struct {
    proto_checksum_enum_e status;
    const char *detail; /* the algorithm, or why it is unverified */
    unsigned quirks;
    unsigned row;
} result_t;

static field_t status =
    FIELD_U8("ospfext.auth.status", "Authentication",
             .description = "Whether a key from the preferences fits the packet's digest or password",
             .names = checksum_status_names);

void verification_register(void)
{
    REGISTER_FIELDS(&status);
    keys_register();
}

static result_t try_keys(const packet_t *packet, const authentication_t *authentication, const signed_packet_t *sent)
{
    bool is_password = authentication->type == AUTHENTICATION_PASSWORD;
    result_t result = {PROTO_CHECKSUM_E_UNVERIFIED, "no key for it was given", 0, 0};
    for (unsigned i = 0; i < keys_count(); i++) {
        secret_t key = keys_get(packet->pool, i);
        bool is_meant = key.id == KEY_ID_ANY || key.id == (is_password ? KEY_ID_NONE : (int)authentication->key_id);
        unsigned quirks = 0;
        /* A password has no ID, so it may stand in any row. */
        if ((is_meant || is_password) && key_fits(packet->pool, sent, &key, &quirks)) {
            result = (result_t){PROTO_CHECKSUM_E_GOOD, sent->algorithm->name, quirks, i};
            if (!quirks)
                break;
        } else if (is_meant && result.status != PROTO_CHECKSUM_E_GOOD) {
            result = (result_t){PROTO_CHECKSUM_E_BAD, sent->algorithm->name, 0, 0};
        }
    }
    return result;
}

static result_t verify(const packet_t *packet, const authentication_t *authentication, bool is_excerpt)
{
    const algorithm_t *algorithm = algorithm_of(authentication);
    octet_range_t digest = authentication->digest;
    int end = digest.offset + digest.length;
    if (is_excerpt || packet->captured < MAX(end, packet->payload_length) || !authentication->is_known)
        return (result_t){PROTO_CHECKSUM_E_UNVERIFIED, "the packet is not here in full", 0, 0};
    if (!algorithm || (packet->version == 3 && packet->source.family != FAMILY_IPV6))
        return (result_t){PROTO_CHECKSUM_E_UNVERIFIED, "this kind is not checked", 0, 0};
    if (packet->version == 3 && !packet->source.octets[0])
        return (result_t){PROTO_CHECKSUM_E_UNVERIFIED, "it covers the source address, which is not here", 0, 0};
    signed_packet_t sent = {algorithm, tvb_get_ptr(packet->tvb, 0, end), digest.offset,
                            packet->version == 3 ? packet->source.octets : NULL};
    return try_keys(packet, authentication, &sent);
}

static const char *quirk_text(wmem_allocator_t *pool, unsigned quirks, unsigned size)
{
    if (quirks & QUIRK_KEY_CUT)
        return wmem_strdup_printf(pool, "it is cut to %u octets, as FRR does", size);
    const char *swapped = "the protocol ID is appended to it as 01 00, as FRR 8.4 does, and not as 00 01";
    const char *unhashed = wmem_strdup_printf(
        pool, "it is not hashed first although it exceeds the digest's %u octets, as in RFC 2104 and BIRD", size);
    if (quirks == (QUIRK_SWAPPED_PROTOCOL_ID | QUIRK_LONG_KEY_NOT_HASHED))
        return wmem_strdup_printf(pool, "%s, and if %s", swapped, unhashed);
    return quirks == QUIRK_SWAPPED_PROTOCOL_ID ? swapped : unhashed;
}

void verification_show(element_t *root, proto_tree *tree, authentication_t *authentication, bool is_excerpt)
{
    packet_t *packet = root->packet;
    bool is_wanted = field_is_wanted(packet->tree, &status) || (!tree && packet_wants_analysis_tree(packet));
    if (!is_wanted && keys_count() == 0)
        return;
    result_t result = verify(packet, authentication, is_excerpt);
    authentication->is_bad = result.status == PROTO_CHECKSUM_E_BAD;
    authentication->fitting_key = result.status == PROTO_CHECKSUM_E_GOOD ? (result.row + 1) << 8 | result.quirks : 0;
    item_range_t range = element_range(root, authentication->digest.offset, authentication->digest.length);
    range.tree = tree;
    proto_item *item = is_wanted ? field_derive_number(range_or_analysis(packet, range), &status, result.status) : NULL;
    if (packet->wants_text)
        proto_item_append_text(item, ", %s", result.detail);

    const char *sender = result.status == PROTO_CHECKSUM_E_BAD || result.quirks ? DOTTED(root, packet->sender) : NULL;
    if (result.status == PROTO_CHECKSUM_E_BAD && authentication->type == AUTHENTICATION_PASSWORD)
        finding_at(root, AUTH_DIGEST_BAD, range, "The password of %s is not in the key table", sender);
    else if (result.status == PROTO_CHECKSUM_E_BAD)
        finding_at(root, AUTH_DIGEST_BAD, range, "No key with ID %u gives the %s digest of %s", authentication->key_id,
                   result.detail, sender);
    else if (result.quirks)
        finding_at(root, AUTH_NONSTANDARD_KEY, range, "The key of %s fits only if %s", sender,
                   quirk_text(packet->pool, result.quirks, authentication->digest.length));
}
