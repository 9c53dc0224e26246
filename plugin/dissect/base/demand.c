#include "dissect/base/demand.h"

#include "dissect/base/field.h"
#include "dissect/base/table.h"

typedef struct {
    const header_field_info *info;
    bool is_of_bodies;
    bool is_wanted; /* when that was last looked at */
} known_field_t;

/* The built-in's and the plugin's. A filter on a field refers to its protocol too, which saves looking at most. */
static wmem_array_t *known_fields[2];
static field_use_t use_registered;

static struct {
    bool is_known; /* for this packet */
    int body_fields;
    bool has_side[2];
    unsigned number;
} demand;

void demand_watch(const header_field_info *info)
{
    if (use_registered == USE_OUTSIDE_LSAS)
        return;
    size_t side = info->parent == proto_ospfext;
    if (!known_fields[side])
        known_fields[side] = wmem_array_new(wmem_epan_scope(), sizeof(known_field_t));
    wmem_array_append(known_fields[side], &(known_field_t){info, use_registered == USE_IN_BODIES, false}, 1);
}

void demand_watch_all(field_use_t use, void (*register_fields)(void))
{
    field_use_t outer = use_registered;
    use_registered = use;
    register_fields();
    use_registered = outer;
}

static void find_demand(proto_tree *tree)
{
    demand.is_known = true;
    bool has_changed = false;
    for (size_t side = 0; side < G_N_ELEMENTS(known_fields); side++) {
        const known_field_t *first = wmem_array_get_raw(known_fields[side]);
        bool had_side = demand.has_side[side];
        demand.has_side[side] = proto_field_is_referenced(tree, first->info->parent);
        /* While a side is not looked at, a mark that an earlier filter left may be cleared unseen. */
        has_changed |= had_side != demand.has_side[side];
        if (!had_side && !demand.has_side[side])
            continue;
        FOR_EACH (known_field_t, field, known_fields[side]) {
            if (field->is_wanted != (field->info->ref_type != HF_REF_TYPE_NONE)) {
                field->is_wanted = !field->is_wanted;
                demand.body_fields += !field->is_of_bodies ? 0 : field->is_wanted ? 1 : -1;
                has_changed = true;
            }
        }
    }
    demand.number += has_changed;
}

bool demand_has_body_field(proto_tree *tree)
{
    if (!demand.is_known)
        find_demand(tree);
    return demand.body_fields > 0;
}

unsigned demand_number(proto_tree *tree)
{
    if (!demand.is_known)
        find_demand(tree);
    return demand.number;
}

void demand_start_packet(void)
{
    demand.is_known = false;
}
