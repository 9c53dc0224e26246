/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/snmp_walk.h"

#include <string.h>

#include "import/area.h"

enum {
    INDEX_LIMIT = 8,
};

typedef enum {
    OF_AS,
    OF_AREA,
    OF_LINK,
    OF_VIRTUAL_LINK,
} scope_t;

/* OIDs are given from mib-2 on. In each table, the checksum's column comes right before the LSA's. */
static const struct {
    const char *name;
    const char *entry;
    unsigned column;
    uint8_t version;
    scope_t scope;
    unsigned scope_size; /* how many numbers of the index name the area or link */
} tables[] = {
    {"ospfLsdb", "14.4.1", 8, 2, OF_AREA, 4},
    {"ospfExtLsdb", "14.12.1", 7, 2, OF_AS, 0},
    {"ospfLocalLsdb", "14.17.1", 9, 2, OF_LINK, 5},
    {"ospfVirtLocalLsdb", "14.18.1", 9, 2, OF_VIRTUAL_LINK, 8},
    {"ospfAsLsdb", "14.19.1", 7, 2, OF_AS, 0},
    {"ospfv3AsLsdb", "191.1.3.1", 7, 3, OF_AS, 0},
    {"ospfv3AreaLsdb", "191.1.4.1", 8, 3, OF_AREA, 1},
    {"ospfv3LinkLsdb", "191.1.5.1", 9, 3, OF_LINK, 2},
    {"ospfv3VirtLinkLsdb", "191.1.13.1", 9, 3, OF_VIRTUAL_LINK, 2},
};

/* The objects that give an interface's area and the count of AS-scope LSAs, in OSPF-MIB and OSPFV3-MIB. */
static const struct {
    const char *interface_area;
    const char *interface_area_oid;
    unsigned interface_size;
    const char *as_count;
    const char *as_count_oid;
} mibs[] = {
    {"ospfIfAreaId", "14.7.1.3", 5, "ospfExternLsaCount", "14.1.6"},
    {"ospfv3IfAreaId", "191.1.7.1.3", 2, "ospfv3AsScopeLsaCount", "191.1.1.6"},
};

typedef struct {
    uint32_t numbers[INDEX_LIMIT];
    uint32_t kind; /* distinguishes OSPFv2 from OSPFv3, and virtual links from others */
} link_key_t;

typedef struct {
    link_key_t key;
    placement_t placement;
} link_t;

struct snmp_walk {
    units_t *units;
    GTree *links;
    GPtrArray *numbered; /* the links that have LSAs, in the order of their numbers */
    unsigned checksums[G_N_ELEMENTS(tables)];
    unsigned lsas[G_N_ELEMENTS(tables)];
    uint32_t as_counts[G_N_ELEMENTS(mibs)];
    bool has_timed_out;
};

static int compare_links(const void *a, const void *b, void *unused)
{
    (void)unused;
    return memcmp(a, b, sizeof(link_key_t));
}

snmp_walk_t *snmp_walk_new(units_t *units)
{
    snmp_walk_t *walk = g_new0(snmp_walk_t, 1);
    walk->units = units;
    walk->links = g_tree_new_full(compare_links, NULL, NULL, g_free);
    walk->numbered = g_ptr_array_new();
    return walk;
}

void snmp_walk_free(snmp_walk_t *walk)
{
    g_tree_destroy(walk->links);
    g_ptr_array_unref(walk->numbered);
    g_free(walk);
}

/* Returns what follows the prefix, or NULL. Takes NULL too. */
static const char *past(const char *text, const char *prefix)
{
    return text && strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Reads numbers separated by dots or brackets. Returns what follows them, or NULL. */
static const char *read_numbers(const char *text, unsigned count, uint32_t *numbers)
{
    for (unsigned i = 0; i < count; i++) {
        size_t joint = strspn(text, ".[]");
        char *end = NULL;
        uint64_t number = g_ascii_isdigit(text[joint]) ? g_ascii_strtoull(text + joint, &end, 10) : UINT64_MAX;
        if (number > UINT32_MAX)
            return NULL;
        numbers[i] = (uint32_t)number;
        text = end;
    }
    return text;
}

/* Returns the line's variable without its module name or mib-2 prefix, or NULL if the line has none. */
static const char *variable_of(const char *line)
{
    static const char *const roots[] = {"1.3.6.1.", "iso.3.6.1.", "iso.org.dod.internet."};
    const char *name = line + strspn(line, " \t\"");
    const char *module_end = name + strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZv0123456789-");
    bool is_variable = g_ascii_isupper(*name) && past(module_end, "::") && g_ascii_islower(module_end[2]) &&
                       module_end[2 + strcspn(module_end + 2, ".[ ")] > ' ';
    name = is_variable ? module_end + 2 : name + (*name == '.');
    for (size_t i = 0; i < G_N_ELEMENTS(roots); i++) {
        const char *rest = past(name, roots[i]);
        if (rest) {
            name = past(rest, "2.1.") ? past(rest, "2.1.") : past(rest, "mgmt.") ? past(rest, "mgmt.") : name;
            is_variable = true;
        }
    }
    if (past(name, "mib-2.")) {
        name = past(name, "mib-2.");
        is_variable = true;
    }
    /* In the full form, the names of the table and the entry come first. */
    for (size_t size; past(name, "ospf") && name[size = strcspn(name, ".[ ")] > ' '; name += size + 1) {
        is_variable |= g_ascii_isdigit(name[size + 1]) || name[size] == '[';
        if (!past(name + size, ".ospf"))
            break;
    }
    return is_variable ? name : NULL;
}

/* Returns the index if the variable is of this object, or NULL. */
static const char *index_after(const char *rest)
{
    return rest && (*rest == '.' || *rest == '[') ? rest : NULL;
}

static const char *index_in_object(const char *variable, const char *name, const char *oid)
{
    return index_after(past(variable, g_ascii_isdigit(*variable) ? oid : name));
}

static const char *index_in_column(const char *variable, size_t table, const char *name, unsigned column)
{
    if (!g_ascii_isdigit(*variable))
        return index_after(past(past(variable, tables[table].name), name));
    const char number[] = {'.', (char)('0' + column), '\0'};
    return index_after(past(past(variable, tables[table].entry), number));
}

/* Skips the index, the equals sign and a type such as "Hex-STRING:", or the "|4x|" of a recorded walk. */
static const char *value_of(const char *indexes)
{
    const char *value = indexes + strcspn(indexes, " \t=|");
    if (*value == '|')
        return strrchr(value, '|') + 1;
    value += strspn(value, " \t=");
    const char *colon = strchr(value, ':');
    if (colon && colon - value > 2 && g_ascii_isalpha(*value))
        value = colon + 1;
    return value + strspn(value, " \t");
}

static link_t *find_link(snmp_walk_t *walk, const link_key_t *key)
{
    link_t *link = g_tree_lookup(walk->links, key);
    if (!link) {
        link = g_new0(link_t, 1);
        link->key = *key;
        g_tree_insert(walk->links, &link->key, link);
    }
    return link;
}

static unsigned number_link(snmp_walk_t *walk, link_key_t *key, uint8_t version, bool is_virtual)
{
    key->kind = 2U * version + is_virtual;
    link_t *link = find_link(walk, key);
    if (!link->placement.link) {
        link->placement.link = ++walk->units->links;
        link->placement.has_area |= is_virtual;
        link->placement.has_instance = version == 3 && !is_virtual && key->numbers[1] <= UINT8_MAX;
        link->placement.instance = link->placement.has_instance ? (uint8_t)key->numbers[1] : 0;
        g_ptr_array_add(walk->numbered, link);
    }
    return link->placement.link;
}

static placement_t placement_in(snmp_walk_t *walk, size_t table, const char *indexes)
{
    placement_t placement = {.version = tables[table].version, .is_in_database = true};
    link_key_t key = {{0}, 0};
    if (tables[table].scope == OF_AS || !read_numbers(indexes, tables[table].scope_size, key.numbers))
        return placement;
    if (tables[table].scope == OF_AREA) {
        for (unsigned i = 0; i < tables[table].scope_size; i++)
            placement.area = placement.area << 8 | key.numbers[i];
        placement.has_area = true;
    } else {
        placement.link = number_link(walk, &key, placement.version, tables[table].scope == OF_VIRTUAL_LINK);
    }
    return placement;
}

static void read_other(snmp_walk_t *walk, const char *variable)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(mibs); i++) {
        const char *indexes = index_in_object(variable, mibs[i].interface_area, mibs[i].interface_area_oid);
        link_key_t key = {.kind = 2 * (i + 2)};
        if (indexes && read_numbers(indexes, mibs[i].interface_size, key.numbers)) {
            placement_t *placement = &find_link(walk, &key)->placement;
            placement->has_area = area_read(value_of(indexes), &placement->area) != NULL;
        }
        indexes = index_in_object(variable, mibs[i].as_count, mibs[i].as_count_oid);
        if (indexes)
            read_numbers(value_of(indexes), 1, &walk->as_counts[i]);
    }
}

snmp_line_t snmp_walk_read_line(snmp_walk_t *walk, const char *line, placement_t *placement, const char **value)
{
    walk->has_timed_out |= past(line, "Timeout: No Response") || past(line, "Error: OID not increasing");
    const char *variable = variable_of(line);
    if (!variable)
        return WALK_NO_VARIABLE;
    for (size_t table = 0; table < G_N_ELEMENTS(tables); table++) {
        walk->checksums[table] += index_in_column(variable, table, "Checksum", tables[table].column - 1) != NULL;
        const char *indexes = index_in_column(variable, table, "Advertisement", tables[table].column);
        /* At the end of its MIB, an agent repeats the last name with "No more variables". */
        if (indexes && !past(value_of(indexes), "No ")) {
            walk->lsas[table]++;
            *placement = placement_in(walk, table, indexes);
            *value = value_of(indexes);
            return WALK_LSA;
        }
    }
    read_other(walk, variable);
    return WALK_OTHER_VARIABLE;
}

static bool is_whole(const snmp_walk_t *walk, messages_t *messages)
{
    unsigned of_as[G_N_ELEMENTS(mibs)] = {0};
    unsigned all = 0;
    for (size_t table = 0; table < G_N_ELEMENTS(tables); table++) {
        all += walk->lsas[table];
        of_as[tables[table].version - 2] += tables[table].scope == OF_AS ? walk->lsas[table] : 0;
        if (walk->lsas[table] < walk->checksums[table]) {
            messages_warn(messages, 0, "the walk has %u of the %u LSAs that %sTable lists", walk->lsas[table],
                          walk->checksums[table], tables[table].name);
            return false;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(mibs) && all; i++) {
        if (walk->as_counts[i] && !of_as[i]) {
            messages_warn(messages, 0, "the walk has none of the %u LSAs that %s counts", walk->as_counts[i],
                          mibs[i].as_count);
            return false;
        }
    }
    if (all && walk->has_timed_out)
        messages_warn(messages, 0, "the walk broke off before its end");
    return !(all && walk->has_timed_out);
}

/* OSPFV3-MIB shows one database. Only the index of its links has an Instance ID; where they differ, the lowest serves.
 */
static const placement_t *common_instance(const snmp_walk_t *walk)
{
    const placement_t *common = NULL;
    for (unsigned i = 0; i < walk->numbered->len; i++) {
        const placement_t *placement = &((const link_t *)walk->numbered->pdata[i])->placement;
        if (placement->has_instance && (!common || placement->instance < common->instance))
            common = placement;
    }
    return common;
}

bool snmp_walk_finish(snmp_walk_t *walk, size_t first, messages_t *messages)
{
    const placement_t **by_number = g_new0(const placement_t *, walk->units->links + 1);
    for (unsigned i = 0; i < walk->numbered->len; i++) {
        const placement_t *placement = &((const link_t *)walk->numbered->pdata[i])->placement;
        by_number[placement->link] = placement;
    }
    const placement_t *instance = common_instance(walk);
    for (size_t i = first; i < walk->units->all->len; i++) {
        placement_t *placement = &units_get(walk->units, i)->placement;
        if (by_number[placement->link]) {
            placement->area = by_number[placement->link]->area;
            placement->has_area = by_number[placement->link]->has_area;
        }
        if (instance && placement->is_in_database && placement->version == 3) {
            placement->instance = instance->instance;
            placement->has_instance = true;
        }
    }
    g_free((void *)by_number);
    return is_whole(walk, messages);
}
