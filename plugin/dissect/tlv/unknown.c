/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/unknown.h"

#include <epan/exceptions.h>
#include <epan/show_exception.h>

static const char *registered_name(const registry_t *registry, uint16_t code)
{
    return registry->undecoded ? try_val_to_str(code, registry->undecoded) : NULL;
}

const char *unknown_title(wmem_allocator_t *pool, const registry_t *registry, uint16_t code, bool fits_dialect)
{
    const char *name = registered_name(registry, code);
    if (name)
        return wmem_strconcat(pool, name, " ", registry_noun(registry), NULL);
    return wmem_strdup_printf(pool, "%s %s %u", fits_dialect ? "Non-standard" : "Unknown", registry_noun(registry),
                              code);
}

/* Whatever the user's dissector does, the TLVs after it must still be decoded. */
static bool call_user_dissector(element_t *tlv, dissector_handle_t handle)
{
    packet_info *pinfo = tlv->packet->pinfo;
    const char *protocol = pinfo->current_proto;
    tvbuff_t *value = tvb_new_subset_length(tlv->packet->tvb, tlv->offset, element_left(tlv));
    volatile bool accepted = true;
    if (tlv->lsa)
        tlv->lsa->is_cacheable = false;
    TRY
    {
        accepted = call_dissector_only(handle, value, pinfo, tlv->tree, NULL) != 0 || element_left(tlv) == 0;
    }
    CATCH_NONFATAL_ERRORS
    {
        show_exception(value, pinfo, tlv->tree, EXCEPT_CODE, GET_MESSAGE);
    }
    ENDTRY;
    pinfo->current_proto = protocol;
    return accepted;
}

void unknown_decode(element_t *tlv, const registry_t *registry)
{
    const packet_t *packet = tlv->packet;
    uint16_t code = tlv->tlv.code;
    dissector_handle_t handle = dissector_get_uint_handle(registry->table, code);
    if (handle && element_is_shown(tlv) && !tlv->muted && tlv->end <= packet->captured &&
        call_user_dissector(tlv, handle)) {
        tlv->offset = tlv->end;
        return;
    }

    const char *range = registered_name(registry, code) ? "registered" : rval_to_str_const(code, registry->ranges, "");
    SUMMARY(tlv, "%s, length %u", range, tlv->tlv.length);
    if (registry->reserved_voids_parent && (code == 0 || code == UINT16_MAX)) {
        FINDING(tlv, IGNORED_VALUE, "Type %u is reserved, so the whole %s is ignored", code, tlv->parent->name);
        finding_mark_ignored(tlv->parent);
    }
    FINDING(tlv, NOTE_UNKNOWN_TLV, "%s (%s) is not decoded", tlv->name, range);
    take_rest(tlv);
    if (registry->raw_alias)
        alias(tlv, registry->raw_alias);
}
