/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/json_writer.h"

#include <inttypes.h>
#include <math.h>

#include <epan/to_str.h>

enum {
    SCHEMA_VERSION = 1,
};

/* Whether a terminal would act on the character, or it reorders the text around it. Such characters are escaped. */
static bool is_active(gunichar character)
{
    return character < 0x20 || (character >= 0x7F && character <= 0x9F) || character == 0x061C || character == 0x200E ||
           character == 0x200F || (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

#define PUT_LITERAL(sink, text) put_plain((sink), (text), sizeof(text) - 1)

static void put_string(sink_t *sink, const char *text)
{
    static const char escaped[] = "\"\\/\b\t\n\f\r";
    static const char letters[] = "\"\\/btnfr";
    const char *plain = text;
    const char *next = text;
    PUT_LITERAL(sink, "\"");
    for (; *next; next = g_utf8_next_char(next)) {
        gunichar character = (uint8_t)*next < 0x80 ? (gunichar)*next : g_utf8_get_char(next);
        /* "</" would end a script in a web page. */
        bool is_special = *next == '"' || *next == '\\' || (*next == '/' && next > text && next[-1] == '<');
        if (!is_special && !is_active(character))
            continue;
        const char *known = strchr(escaped, *next);
        put_plain(sink, plain, (size_t)(next - plain));
        if (known)
            put(sink, "\\%c", letters[known - escaped]);
        else
            put(sink, "\\u%04x", character);
        plain = g_utf8_next_char(next);
    }
    put_plain(sink, plain, (size_t)(next - plain));
    PUT_LITERAL(sink, "\"");
}

static void start_line(const writer_t *writer)
{
    static const char indent[] = "\n                                                ";
    if (!writer->is_one_line)
        put_plain(writer->sink, indent, MIN(1 + 2 * (size_t)writer->depth, sizeof indent - 1));
}

static sink_t *member(writer_t *writer, const char *name)
{
    sink_t *sink = writer->sink;
    if (writer->depth > 0 && !writer->is_empty)
        PUT_LITERAL(sink, ",");
    if (writer->depth > 0)
        start_line(writer);
    if (name) {
        PUT_LITERAL(sink, "\"");
        put_plain(sink, name, strlen(name));
        put_plain(sink, "\": ", writer->is_one_line ? 2 : 3);
    }
    writer->is_empty = false;
    return sink;
}

static void begin(writer_t *writer, const char *name, char bracket)
{
    put_plain(member(writer, name), &bracket, 1);
    writer->depth++;
    writer->is_empty = true;
}

static void end(writer_t *writer, char bracket)
{
    writer->depth--;
    if (!writer->is_empty)
        start_line(writer);
    put_plain(writer->sink, &bracket, 1);
    writer->is_empty = false;
}

static void begin_outermost(writer_t *writer)
{
    begin_object(writer, NULL);
    put_number(writer, "schema", SCHEMA_VERSION);
}

void begin_document(writer_t *writer, const report_t *report)
{
    *writer = (writer_t){.sink = report->sink, .pool = report->pool};
    begin_outermost(writer);
}

void begin_one_line_document(writer_t *writer, sink_t *sink, wmem_allocator_t *pool)
{
    *writer = (writer_t){.sink = sink, .pool = pool, .is_one_line = true};
    begin_outermost(writer);
}

void end_document(writer_t *writer)
{
    end_object(writer);
    PUT_LITERAL(writer->sink, "\n");
}

void begin_object(writer_t *writer, const char *name)
{
    begin(writer, name, '{');
}

void end_object(writer_t *writer)
{
    end(writer, '}');
}

void begin_list(writer_t *writer, const char *name)
{
    begin(writer, name, '[');
}

void end_list(writer_t *writer)
{
    end(writer, ']');
}

void put_text(writer_t *writer, const char *name, const char *value)
{
    if (!value)
        return;
    char *mended = g_utf8_validate(value, -1, NULL) ? NULL : g_utf8_make_valid(value, -1);
    put_string(member(writer, name), mended ? mended : value);
    g_free(mended);
}

void put_number(writer_t *writer, const char *name, uint64_t value)
{
    if (value > UINT32_MAX) {
        put(member(writer, name), "%" PRIu64, value);
        return;
    }
    char digits[sizeof "4294967295"];
    UINT32_TO_TEXT((uint32_t)value, digits, sizeof digits);
    put_plain(member(writer, name), digits, strlen(digits));
}

void put_float(writer_t *writer, const char *name, float value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (isfinite(value))
        put(member(writer, name), "%s", g_ascii_formatd(digits, sizeof digits, "%.17g", (double)value));
    else
        put_text(writer, name, isnan(value) ? "nan" : value > 0 ? "inf" : "-inf");
}

void put_seconds(writer_t *writer, const char *name, int64_t nanoseconds)
{
    put(member(writer, name), "%s%" PRId64 ".%09" PRId64, nanoseconds < 0 ? "-" : "", ABS(nanoseconds) / SECONDS(1),
        ABS(nanoseconds) % SECONDS(1));
}

void put_boolean(writer_t *writer, const char *name, bool value)
{
    const char *word = value ? "true" : "false";
    put_plain(member(writer, name), word, strlen(word));
}

void put_dotted(writer_t *writer, const char *name, uint32_t id)
{
    put_text(writer, name, dotted(writer->pool, id));
}

void put_protocol_instance_id(writer_t *writer, uint32_t protocol_instance)
{
    put_number(writer, "version", (uint32_t)OSPF_VERSION_OF(protocol_instance));
    put_number(writer, "instance_id", INSTANCE_ID_OF(protocol_instance));
}

void put_link(writer_t *writer, const link_t *link)
{
    put_text(writer, "link", link_text(writer->pool, link));
    put_number(writer, "interface", link->interface);
    put_number(writer, "vlan", link_vlan(link));
}
