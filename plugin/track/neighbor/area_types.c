/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/area_types.h"

#include "dissect/lsa/types.h"
#include "dissect/tlvs/options.h"
#include "track/neighbor/differences.h"

void area_types_judge(visit_t *visit, neighbor_t *neighbor)
{
    const interface_t *interface = visit->interface;
    wmem_allocator_t *pool = visit->saved_experts.pool;
    uint32_t options = interface->hello.options;
    for (const lsa_t *lsa = interface->has_hello && !interface_is_ambiguous(interface) ? visit->packet->lsas : NULL;
         lsa; lsa = lsa->next) {
        bool is_wrong = lsa->scope == SCOPE_AS ? !(options & OPTION_E)
                                               : legacy_code(lsa->code) == CODE_NSSA && !(options & OPTION_N);
        /* A flush clears up after the area has changed its kind. */
        if (is_wrong && lsa->length >= LSA_HEADER_SIZE && !lsa_is_flushed(&lsa->header))
            RAISE(visit, neighbor, FLOODING_WRONG_AREA, ((octet_range_t){(uint16_t)lsa->offset, LSA_HEADER_SIZE}),
                  &interface->settings, "%s sends the %s %s from %s in area %s, which its Hellos call %s",
                  id_of(visit, interface->router), lsa->name, dotted(pool, lsa->header.id),
                  dotted(pool, lsa->header.originator), dotted(pool, visit->packet->area),
                  area_type_name(&interface->hello));
    }
}
