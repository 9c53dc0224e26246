/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/checksum.h"

#include "dissect/base/finding.h"
#include "dissect/lsa/header.h"

enum {
    AGE_SIZE = 2, /* not summed, as it changes in flight */
    MODULUS = 255,
};

const value_string checksum_status_names[] = {
    {PROTO_CHECKSUM_E_BAD, "Bad"},
    {PROTO_CHECKSUM_E_GOOD, "Good"},
    {PROTO_CHECKSUM_E_UNVERIFIED, "Unverified"},
    {0, NULL},
};

static field_t status =
    FIELD_U8("ospfext.lsa.checksum.status", "Checksum Status",
             .description = "Whether the LSA's Fletcher checksum is right", .names = checksum_status_names);

void lsa_checksum_register(void)
{
    REGISTER_FIELDS(&status);
}

uint16_t lsa_checksum_of(const uint8_t *lsa, int length)
{
    /* 65,535 octets cannot overflow these. */
    uint64_t sum = 0;
    uint64_t weighted = 0;
    int next = AGE_SIZE;
    /* Four steps of the loop below at once. */
    for (; next + 4 <= length; next += 4) {
        unsigned one = lsa[next];
        unsigned two = one + lsa[next + 1];
        unsigned three = two + lsa[next + 2];
        unsigned four = three + lsa[next + 3];
        weighted += 4 * sum + (one + two + three + four);
        sum += four;
    }
    for (; next < length; next++) {
        sum += lsa[next];
        weighted += sum;
    }
    /* Takes the checksum's own octets out again. */
    uint64_t after = (uint64_t)(length - LSA_CHECKSUM_OFFSET - 1);
    sum -= lsa[LSA_CHECKSUM_OFFSET] + lsa[LSA_CHECKSUM_OFFSET + 1];
    weighted -= lsa[LSA_CHECKSUM_OFFSET] * (after + 1) + lsa[LSA_CHECKSUM_OFFSET + 1] * after;

    /* The two octets that bring both sums to zero, with 255 standing for 0. */
    uint64_t high = MODULUS - (weighted + (MODULUS - 1) * after * sum) % MODULUS;
    uint64_t low = MODULUS - (sum + high) % MODULUS;
    return (uint16_t)(high << 8 | low);
}

/* A receiver checks only the sums, so an octet of 0 equals one of 255. A checksum of 0 is always wrong. */
static bool is_equivalent(unsigned found, unsigned expected)
{
    return found != 0 && (found >> 8) % MODULUS == (expected >> 8) % MODULUS &&
           (found & 0xFF) % MODULUS == (expected & 0xFF) % MODULUS;
}

static uint16_t expected_checksum(const packet_t *packet, const lsa_t *lsa)
{
    return lsa_checksum_of(tvb_get_ptr(packet->tvb, lsa->offset, lsa->header.length), lsa->header.length);
}

bool lsa_checksum_fits(const packet_t *packet, const lsa_t *lsa, int length)
{
    return is_equivalent(lsa->header.checksum, lsa_checksum_of(tvb_get_ptr(packet->tvb, lsa->offset, length), length));
}

void lsa_checksum_verify(const packet_t *packet, lsa_t *lsa, bool is_whole, bool is_known_good)
{
    if (!is_whole)
        lsa->checksum_status = PROTO_CHECKSUM_E_UNVERIFIED;
    else if (is_known_good || lsa_checksum_fits(packet, lsa, lsa->header.length))
        lsa->checksum_status = PROTO_CHECKSUM_E_GOOD;
    else
        lsa->checksum_status = PROTO_CHECKSUM_E_BAD;
}

void lsa_checksum_show(element_t *e)
{
    const lsa_t *lsa = e->lsa;
    item_range_t range = element_range(e, e->start + LSA_CHECKSUM_OFFSET, 2);
    field_derive_number(range, &status, lsa->checksum_status);
    if (lsa->checksum_status == PROTO_CHECKSUM_E_BAD)
        finding_at(e, BAD_LSA_CHECKSUM, range, "LSA checksum 0x%04x should be 0x%04x", lsa->header.checksum,
                   expected_checksum(e->packet, lsa));
}
