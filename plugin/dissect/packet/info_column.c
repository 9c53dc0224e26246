/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/info_column.h"

#include <epan/to_str.h>

enum {
    KINDS_NAMED = 4,
    COUNT_SIZE = sizeof "4294967295",
    NAME_SIZE = 48,
};

const char *packet_type_name(uint8_t type)
{
    static const value_string names[] = {
        {PACKET_HELLO, "Hello Packet"}, {PACKET_DESCRIPTION, "DB Description"},    {PACKET_REQUEST, "LS Request"},
        {PACKET_UPDATE, "LS Update"},   {PACKET_ACKNOWLEDGMENT, "LS Acknowledge"}, {0, NULL},
    };
    return try_val_to_str(type, names);
}

static char *write_count(char *end, const char *separator, unsigned count, const char *name)
{
    end = g_stpcpy(end, separator);
    UINT32_TO_TEXT(count, end, COUNT_SIZE);
    end += strlen(end);
    *end++ = ' ';
    return g_stpcpy(end, strlen(name) < NAME_SIZE ? name : "LSA");
}

static char *write_lsas(char *end, const lsa_t *lsas)
{
    const char *names[KINDS_NAMED] = {NULL};
    unsigned counts[KINDS_NAMED + 1] = {0};
    for (const lsa_t *lsa = lsas; lsa; lsa = lsa->next) {
        size_t kind = 0;
        while (kind < KINDS_NAMED && names[kind] && names[kind] != lsa->name)
            kind++;
        if (kind < KINDS_NAMED)
            names[kind] = lsa->name;
        counts[kind]++;
    }
    for (size_t kind = 0; kind < KINDS_NAMED && names[kind]; kind++)
        end = write_count(end, kind ? ", " : ": ", counts[kind], names[kind]);
    if (counts[KINDS_NAMED])
        end = write_count(end, " and ", counts[KINDS_NAMED], "more");
    return end;
}

static void write_own_text(column_info *columns, const packet_t *packet)
{
    const char *name = packet_type_name(packet->type);
    if (!name) {
        col_add_fstr(columns, COL_INFO, "Unknown (%u)", packet->type);
    } else if (!packet->lsas) {
        col_set_str(columns, COL_INFO, name);
    } else {
        /* The text is put together first, since each append to a column goes over all that it holds. */
        char text[NAME_SIZE + (KINDS_NAMED + 1) * (sizeof " and " + COUNT_SIZE + NAME_SIZE)];
        *write_lsas(g_stpcpy(text, name), packet->lsas) = '\0';
        col_add_str(columns, COL_INFO, text);
    }

    if (!packet->malformed)
        return;
    const lsa_t *lsa = packet->lsas;
    while (lsa && lsa->verdict != VERDICT_MALFORMED)
        lsa = lsa->next;
    col_append_fstr(columns, COL_INFO, " [Malformed %s]", lsa ? lsa->name : "packet");
}

size_t info_column_start(const packet_t *packet)
{
    col_clear(packet->pinfo->cinfo, COL_INFO);
    const char *fenced = col_get_text(packet->pinfo->cinfo, COL_INFO);
    return fenced ? strlen(fenced) : 0;
}

void info_column_write(const packet_t *packet, size_t start)
{
    column_info *columns = packet->pinfo->cinfo;
    const char *text = col_get_writable(columns, COL_INFO) ? col_get_text(columns, COL_INFO) : NULL;
    if (!text)
        return;
    const char *added = strlen(text) > start ? wmem_strdup(packet->pool, text + start) : NULL;
    write_own_text(columns, packet);
    if (added)
        col_append_lstr(columns, COL_INFO, strchr(" ,", *added) ? "" : " ", added, COL_ADD_LSTR_TERMINATOR);
}
