/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/missing_prefixes.h"

#include "dissect/base/table.h"

enum {
    LISTED_SINGLY = 3,
};

typedef struct {
    missing_t missing;
    const char *cause; /* what those that fold have in common */
} entry_t;

typedef struct {
    unsigned count;
    unsigned place; /* in the result, from 1 */
} fold_t;

static void add(wmem_allocator_t *pool, wmem_array_t *entries, missing_t missing, const char *cause)
{
    entry_t entry = {
        missing, missing.covered_by ? wmem_strconcat(pool, cause, prefix_text(pool, missing.covered_by), NULL) : cause};
    wmem_array_append_one(entries, entry);
}

static wmem_array_t *list_entries(wmem_allocator_t *pool, const table_t *table)
{
    wmem_array_t *entries = wmem_array_new(pool, sizeof(entry_t));
    FOR_EACH_POINTER (const advert_t, advert, table->unreachable) {
        const cause_t *cause = advert->cause;
        /* A fault of its own LSA, or an LSA that is not there, is told once for all. */
        bool is_own = !cause->frame || cause->frame == instance_frame(advert->instance);
        add(pool, entries,
            (missing_t){.prefix = prefix_masked(advert->fact->prefix),
                        .originator = advert_originator(advert),
                        .why = cause->message,
                        .covered_by = advert->covered_by},
            is_own ? reason_name(cause->reason) : cause->message);
    }
    FOR_EACH (const withdrawal_t, gone, table->withdrawn)
        add(pool, entries,
            (missing_t){.prefix = gone->prefix,
                        .originator = gone->originator,
                        .why = wmem_strdup_printf(pool, "withdrawn in frame %u", gone->frame),
                        .covered_by = gone->covered_by},
            reason_name(REASON_WITHDRAWN));
    return entries;
}

wmem_array_t *missing_prefixes(wmem_allocator_t *pool, const table_t *table)
{
    wmem_array_t *entries = list_entries(pool, table);
    wmem_map_t *folds = wmem_map_new(pool, wmem_str_hash, g_str_equal);
    FOR_EACH (const entry_t, entry, entries) {
        fold_t *fold = wmem_map_lookup(folds, entry->cause);
        if (!fold)
            wmem_map_insert(folds, entry->cause, fold = wmem_new0(pool, fold_t));
        fold->count++;
    }
    wmem_array_t *result = wmem_array_new(pool, sizeof(missing_t));
    FOR_EACH (const entry_t, entry, entries) {
        fold_t *fold = wmem_map_lookup(folds, entry->cause);
        if (fold->count <= LISTED_SINGLY || !fold->place) {
            wmem_array_append(result, &entry->missing, 1);
            fold->place = wmem_array_get_count(result);
            continue;
        }
        missing_t *first = wmem_array_index(result, fold->place - 1);
        first->more_prefixes++;
        first->has_more_originators |= first->originator != entry->missing.originator;
        first->has_other_wording |= strcmp(first->why, entry->missing.why) != 0;
    }
    return result;
}
