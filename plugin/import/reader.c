/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/reader.h"

#include <string.h>

#include "import/area.h"
#include "import/hex.h"
#include "import/snmp_walk.h"
#include "import/split.h"
#include "import/text.h"

typedef struct {
    units_t *units;
    messages_t *messages;
    snmp_walk_t *walk;
    hex_reader_t *hex;
    hex_block_t block;
    placement_t outside; /* of hex that stands in no variable */
    placement_t placement;
    snmp_line_t variable; /* whose value may go on in the next line */
} reader_t;

static void start_block(reader_t *reader, placement_t placement)
{
    split_block(&reader->block, reader->placement, reader->units, reader->messages);
    hex_block_empty(&reader->block);
    hex_interrupt(reader->hex);
    reader->placement = placement;
}

/* FRR's `show ipv6 ospf6 database dump` has a heading for each area, each interface, and the AS. */
static bool read_heading(reader_t *reader, const char *line)
{
    if (!strstr(line, " Scoped Link State Database"))
        return false;
    placement_t placement = {.version = 3, .is_in_database = true};
    const char *area = g_strrstr(line, "Area ");
    placement.has_area = area && area_read(area + strlen("Area "), &placement.area);
    if (strstr(line, "I/F Scoped"))
        placement.link = ++reader->units->links;
    reader->outside = placement;
    start_block(reader, placement);
    return true;
}

/* In YANG data (RFC 9129), the key "area-id" stands before the LSAs of its area, perhaps all on one line. */
static void read_hex_and_areas(reader_t *reader, line_t line, char *text)
{
    static const char key[] = "area-id";
    for (char *at = text; *at; at++) {
        uint32_t area = 0;
        if (*at != key[0] || strncmp(at, key, sizeof key - 1) != 0)
            continue;
        char *value = at + sizeof key - 1;
        value += strspn(value, "\"':> ");
        if (!area_read(value, &area))
            continue;
        *at = '\0';
        hex_read_line(reader->hex, &line);
        *at = key[0];
        line.text = at;
        reader->outside.area = area;
        reader->outside.has_area = true;
        start_block(reader, reader->outside);
    }
    hex_read_line(reader->hex, &line);
}

/* net-snmp goes on with a long value in lines of pairs. */
static bool continues_value(const char *line)
{
    const char *rest = line + strspn(line, "0123456789abcdefABCDEF \t\"");
    return *rest == '\0' || *rest == '[';
}

static void read_line(reader_t *reader, line_t line, char *text)
{
    placement_t placement = reader->outside;
    snmp_line_t variable = snmp_walk_read_line(reader->walk, text, &placement, &line.text);
    if (variable != WALK_NO_VARIABLE || (reader->variable != WALK_NO_VARIABLE && !continues_value(text))) {
        start_block(reader, placement);
        reader->variable = variable;
    }
    if (reader->variable == WALK_LSA)
        hex_read_line(reader->hex, &line);
    else if (reader->variable == WALK_NO_VARIABLE && !read_heading(reader, text))
        read_hex_and_areas(reader, line, text);
}

bool reader_read(octets_t file, unsigned version, units_t *units, messages_t *messages)
{
    char *text = text_to_ascii(file, messages);
    if (!text)
        return false;
    size_t first = units->all->len;
    reader_t reader = {.units = units, .messages = messages, .walk = snmp_walk_new(units)};
    reader.placement.version = reader.outside.version = (uint8_t)version;
    hex_block_init(&reader.block);
    reader.hex = hex_reader_new(&reader.block, file.size, messages);

    const char *last_comment_end = g_strrstr(text, "*/");
    line_t line = {0};
    for (char *at = text; *at && !messages->has_failed;) {
        char *end = at + strcspn(at, "\n");
        char *next = *end ? end + 1 : end;
        *end = '\0';
        line = (line_t){at, next, line.number + 1, last_comment_end && last_comment_end > at};
        read_line(&reader, line, at);
        at = next;
    }
    start_block(&reader, reader.outside);
    bool is_whole = snmp_walk_finish(reader.walk, first, messages);
    if (units->all->len == first)
        messages_fail(messages, line.number, "the text ends, and has had no hex of an OSPF packet or LSA");

    hex_reader_free(reader.hex);
    hex_block_free(&reader.block);
    snmp_walk_free(reader.walk);
    g_free(text);
    return is_whole;
}
