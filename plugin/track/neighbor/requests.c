/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/requests.h"

#include <stdio.h>
#include <stdlib.h>

#include "dissect/base/table.h"

enum {
    DESCRIBED_BITS = 14,
    OBSTACLE_SIZE = 200,
    HEADERS_AND_ENTRY = 64, /* an IPv6 header, a further request, and some slack */
};

typedef struct request {
    uint32_t name;     /* a hash of the LSA's identity */
    uint32_t sequence; /* of the instance that was described; 0 if that is not known */
    bool is_answered;
} request_t;

/* A slot of a cache. An instance that drops out of it only makes a message less exact. */
typedef struct described_lsa {
    uint32_t name;
    uint32_t describer;
    uint32_t sequence;
    uint32_t packet_index;
} described_lsa_t;

#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

/* A hash of the LS type, Link State ID and Advertising Router. It is not seeded, so that the same LSAs share a slot in
 * every run. */
static uint32_t identity_hash(const lsa_t *lsa)
{
    uint64_t hash = ((uint64_t)lsa->header.id << 32 | lsa->header.originator) * GOLDEN_RATIO;
    return (uint32_t)(((hash << 32 | hash >> 32) + lsa->header.ls_type) * GOLDEN_RATIO >> 32);
}

static described_lsa_t *slot_of(neighbor_table_t *table, uint32_t name, uint32_t describer)
{
    if (!table->described)
        table->described = wmem_alloc0_array(table->pool, described_lsa_t, 1U << DESCRIBED_BITS);
    return &table->described[((uint64_t)name << 32 | describer) * GOLDEN_RATIO >> (64 - DESCRIBED_BITS)];
}

uint32_t requests_note_described(visit_t *visit)
{
    uint32_t sum = 0;
    uint32_t sender = visit->packet->sender;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next) {
        uint32_t name = identity_hash(lsa);
        *slot_of(visit->table, name, sender) =
            (described_lsa_t){name, sender, lsa->header.sequence, visit->frame.packet_index};
        sum += name ^ lsa->header.sequence;
    }
    return sum;
}

static void note_obstacle(const visit_t *visit, requests_t *requests, const lsa_t *lsa, const char *fate)
{
    wmem_allocator_t *pool = visit->saved_experts.pool;
    if (!requests->obstacle)
        requests->obstacle = wmem_alloc(visit->table->pool, OBSTACLE_SIZE);
    (void)snprintf(requests->obstacle, OBSTACLE_SIZE, "it asks for the %s %s from %s%s", lsa->name,
                   dotted(pool, lsa->header.id), dotted(pool, lsa->header.originator), fate);
}

static int compare_requests(const void *left, const void *right)
{
    return compare_words(&((const request_t *)left)->name, &((const request_t *)right)->name, 1);
}

bool requests_enter(visit_t *visit, requests_t *requests, uint32_t neighbor_id, uint32_t exchange_start)
{
    uint32_t first = identity_hash(visit->packet->lsas);
    bool is_repeat = requests->count && first == requests->first;
    if (first != requests->first) {
        requests->smallest_answer = 0;
        requests->is_bad_answer = false;
    }
    if (!requests->is_bad_answer)
        note_obstacle(visit, requests, visit->packet->lsas, "");
    requests->first = first;
    requests->may_continue =
        visit->interface->mtu && visit->packet->payload_length + HEADERS_AND_ENTRY > visit->interface->mtu;
    requests->unanswered = requests->count = visit->record->attributes.count;
    requests->entries = wmem_realloc(visit->table->pool, requests->entries, requests->count * sizeof(request_t));
    request_t *request = requests->entries;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next) {
        uint32_t name = identity_hash(lsa);
        const described_lsa_t *slot = slot_of(visit->table, name, neighbor_id);
        bool is_known = slot->name == name && slot->describer == neighbor_id && exchange_start &&
                        slot->packet_index > exchange_start;
        *request++ = (request_t){name, is_known ? slot->sequence : 0, false};
    }
    qsort(requests->entries, requests->count, sizeof(request_t), compare_requests);
    return is_repeat;
}

/* Why an LSA leaves its request open, or NULL (RFC 2328 sections 13 and 13.3, RFC 8362 section 5). */
static const char *fault_of(wmem_allocator_t *pool, const request_t *request, const lsa_t *lsa)
{
    if (lsa->verdict == VERDICT_MALFORMED)
        return ", which comes malformed";
    if (lsa->checksum_status == PROTO_CHECKSUM_E_BAD)
        return ", which comes with a wrong checksum";
    if (request->sequence && (int32_t)lsa->header.sequence < (int32_t)request->sequence)
        return wmem_strdup_printf(pool, ", which was described as seq 0x%08x but comes as 0x%08x", request->sequence,
                                  lsa->header.sequence);
    return NULL;
}

void requests_answer(visit_t *visit, requests_t *requests)
{
    const packet_t *packet = visit->packet;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next) {
        request_t *request = bsearch(&(request_t){.name = identity_hash(lsa)}, requests->entries, requests->count,
                                     sizeof(request_t), compare_requests);
        if (!request || request->is_answered)
            continue;
        const char *fault = fault_of(visit->saved_experts.pool, request, lsa);
        if (fault) {
            note_obstacle(visit, requests, lsa, fault);
            requests->is_bad_answer = true;
            continue;
        }
        request->is_answered = true;
        requests->unanswered--;
        if (!requests->smallest_answer || packet->payload_length < requests->smallest_answer)
            requests->smallest_answer = packet->payload_length;
    }
}

void requests_clear(requests_t *requests, bool is_first_attempt)
{
    if (requests->obstacle && (is_first_attempt || (requests->count && !requests->unanswered))) {
        *requests->obstacle = '\0';
        requests->is_bad_answer = false;
    }
    requests->count = requests->unanswered = 0;
}
