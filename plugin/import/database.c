/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/database.h"

#include <string.h>

#include "import/lsa.h"

/* Returns the offset of the LS Update in the unit, or the unit's size if it holds none. A fragment holds none. */
static size_t find_update(const unit_t *unit, octets_t octets)
{
    size_t offset = 0;
    if (unit->layer >= LAYER_IP) {
        octets_t ip = octets_from(octets, unit->ip_offset);
        bool is_ipv6 = octets_u8(ip, 0) >> 4 == 6;
        if (octets_u8(ip, is_ipv6 ? 6 : 9) != IP_PROTOCOL_OSPF || (!is_ipv6 && octets_u16(ip, 6) & 0x3FFF))
            return octets.size;
        offset = unit->ip_offset + (is_ipv6 ? IPV6_HEADER_SIZE : 4 * (size_t)(octets_u8(ip, 0) & 0xF));
    }
    unsigned version = octets_u8(octets, offset);
    bool is_update = (version == 2 || version == 3) && octets_u8(octets, offset + 1) == PACKET_TYPE_UPDATE;
    return unit->layer != LAYER_LSA && is_update ? offset : octets.size;
}

/* Returns false, and adds nothing, unless the LSAs fill the update exactly. A faulty update is to stay as it is. */
static bool add_lsas_of(const unit_t *unit, octets_t octets, GArray *all)
{
    size_t start = find_update(unit, octets);
    octets_t packet = octets_from(octets, start);
    size_t length = octets_u16(packet, PACKET_LENGTH_OFFSET);
    unit_t lsa = {.layer = LAYER_LSA,
                  .placement = {.area = octets_u32(packet, PACKET_AREA_OFFSET),
                                .version = (uint8_t)octets_u8(packet, 0),
                                .instance = (uint8_t)octets_u8(packet, PACKET_INSTANCE_OFFSET),
                                .has_area = true,
                                .has_instance = true,
                                .is_in_database = true}};
    unsigned before = all->len;
    size_t offset = ospf_header_size(lsa.placement.version) + LSA_COUNT_SIZE;
    uint32_t count = octets_u32(packet, offset - LSA_COUNT_SIZE);
    for (; offset < length && (lsa.size = octets_u16(packet, offset + LSA_LENGTH_OFFSET)) >= LSA_HEADER_SIZE;
         offset += lsa.size) {
        lsa.start = (uint32_t)(unit->start + start + offset);
        g_array_append_val(all, lsa);
    }
    bool is_sound = offset == length && length <= packet.size && all->len - before == count && count > 0;
    if (!is_sound)
        g_array_set_size(all, before);
    return is_sound;
}

void database_take_all(units_t *units)
{
    GArray *all = g_array_new(false, false, sizeof(unit_t));
    for (size_t i = 0; i < units->all->len; i++) {
        unit_t *unit = units_get(units, i);
        unit->placement.is_in_database = unit->layer == LAYER_LSA;
        if (!add_lsas_of(unit, units_octets(units, unit), all))
            g_array_append_val(all, *unit);
    }
    g_array_unref(units->all);
    units->all = all;
}

static bool is_router_lsa(const units_t *units, const unit_t *unit)
{
    return unit->placement.is_in_database && lsa_is_router_lsa(units_octets(units, unit), unit->placement.version);
}

bool database_has_router(const units_t *units)
{
    for (size_t i = 0; i < units->all->len; i++) {
        if (is_router_lsa(units, units_get(units, i)))
            return true;
    }
    return false;
}

/* An interface, or with `is_any` a router as a whole. */
typedef struct {
    uint32_t version;
    uint32_t router;
    uint32_t is_any;
    uint32_t interface_id;
} interface_key_t;

static int compare_interfaces(const void *a, const void *b, void *unused)
{
    (void)unused;
    return memcmp(a, b, sizeof(interface_key_t));
}

static void note_interface(GTree *interfaces, interface_key_t key, unit_t *router_lsa)
{
    if (!g_tree_lookup(interfaces, &key)) {
        interface_key_t *kept = g_new(interface_key_t, 1);
        *kept = key;
        g_tree_insert(interfaces, kept, router_lsa);
    }
}

/* From each interface to the Router-LSA that lists it. */
static GTree *list_interfaces(const units_t *units)
{
    GTree *interfaces = g_tree_new_full(compare_interfaces, NULL, g_free, NULL);
    for (size_t i = 0; i < units->all->len; i++) {
        unit_t *unit = units_get(units, i);
        if (!is_router_lsa(units, unit) || !unit->placement.has_area)
            continue;
        octets_t lsa = units_octets(units, unit);
        interface_key_t key = {unit->placement.version, octets_u32(lsa, LSA_ROUTER_OFFSET), true, 0};
        note_interface(interfaces, key, unit);
        key.is_any = false;
        for (size_t cursor = 0; key.version == 3 && lsa_next_interface(lsa, &cursor, &key.interface_id);)
            note_interface(interfaces, key, unit);
    }
    return interfaces;
}

/* A walk of the LSAs alone does not say which area a link is in. The Link State ID of a Link-LSA is an Interface ID,
 * which a Router-LSA of that area lists. For a link without neighbors, any area of its router has to do. */
static void place_links(units_t *units)
{
    GTree *interfaces = list_interfaces(units);
    const unit_t **router_lsas = g_new0(const unit_t *, units->links + 1);
    for (uint32_t is_any = 0; is_any <= 1; is_any++) {
        for (size_t i = 0; i < units->all->len; i++) {
            const unit_t *unit = units_get(units, i);
            octets_t lsa = units_octets(units, unit);
            interface_key_t key = {unit->placement.version, octets_u32(lsa, LSA_ROUTER_OFFSET), is_any,
                                   is_any ? 0 : octets_u32(lsa, LSA_ID_OFFSET)};
            if (unit->placement.link && !router_lsas[unit->placement.link])
                router_lsas[unit->placement.link] = g_tree_lookup(interfaces, &key);
        }
    }
    for (size_t i = 0; i < units->all->len; i++) {
        placement_t *placement = &units_get(units, i)->placement;
        if (!placement->has_area && router_lsas[placement->link]) {
            placement->area = router_lsas[placement->link]->placement.area;
            placement->has_area = true;
        }
    }
    g_free((void *)router_lsas);
    g_tree_destroy(interfaces);
}

static bool is_of_as(const units_t *units, const unit_t *unit)
{
    return unit->placement.is_in_database && lsa_has_as_scope(units_octets(units, unit), unit->placement.version);
}

/* An update needs an Area ID even for an LSA of AS scope. It gets the lowest that is there, so that no area is made up.
 */
void database_arrange(units_t *units, uint32_t usual_area)
{
    if (units->links)
        place_links(units);
    GArray *of_as = g_array_new(false, false, sizeof(unit_t));
    int64_t lowest_areas[] = {-1, -1};
    unsigned kept = 0;
    for (size_t i = 0; i < units->all->len; i++) {
        unit_t unit = *units_get(units, i);
        if (!unit.placement.has_area)
            unit.placement.area = usual_area;
        if (is_of_as(units, &unit)) {
            g_array_append_val(of_as, unit);
            continue;
        }
        *units_get(units, kept++) = unit;
        int64_t *lowest = &lowest_areas[unit.placement.version == 3];
        if (unit.placement.is_in_database && (*lowest < 0 || unit.placement.area < *lowest))
            *lowest = unit.placement.area;
    }
    for (unsigned i = 0; i < of_as->len; i++) {
        unit_t unit = g_array_index(of_as, unit_t, i);
        int64_t lowest = lowest_areas[unit.placement.version == 3];
        if (!unit.placement.has_area && lowest >= 0)
            unit.placement.area = (uint32_t)lowest;
        *units_get(units, kept++) = unit;
    }
    g_array_unref(of_as);
}
