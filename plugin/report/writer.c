#include "report/writer.h"

enum {
    SCHEMA_VERSION = 1,
};

static json_dumper *member(writer_t *writer, const char *name)
{
    if (name)
        json_dumper_set_member_name(&writer->dumper, name);
    return &writer->dumper;
}

void begin_document(writer_t *writer, const report_t *report)
{
    *writer = (writer_t){.dumper = {.output_file = report->sink, .flags = JSON_DUMPER_FLAGS_PRETTY_PRINT},
                         .pool = report->pool};
    begin_object(writer, NULL);
    put_number(writer, "schema", SCHEMA_VERSION);
}

void end_document(writer_t *writer)
{
    end_object(writer);
    json_dumper_finish(&writer->dumper);
}

void begin_object(writer_t *writer, const char *name)
{
    json_dumper_begin_object(member(writer, name));
}

void end_object(writer_t *writer)
{
    json_dumper_end_object(&writer->dumper);
}

void begin_list(writer_t *writer, const char *name)
{
    json_dumper_begin_array(member(writer, name));
}

void end_list(writer_t *writer)
{
    json_dumper_end_array(&writer->dumper);
}

void put_text(writer_t *writer, const char *name, const char *value)
{
    if (value)
        json_dumper_value_string(member(writer, name), value);
}

void put_number(writer_t *writer, const char *name, uint64_t value)
{
    json_dumper_value_anyf(member(writer, name), "%" PRIu64, value);
}

void put_boolean(writer_t *writer, const char *name, bool value)
{
    json_dumper_value_anyf(member(writer, name), value ? "true" : "false");
}

void put_dotted(writer_t *writer, const char *name, uint32_t id)
{
    put_text(writer, name, dotted(writer->pool, id));
}

void put_domain_id(writer_t *writer, uint32_t domain)
{
    put_number(writer, "version", (uint32_t)DOMAIN_VERSION(domain));
    put_number(writer, "instance_id", DOMAIN_INSTANCE(domain));
}

void put_link(writer_t *writer, const link_t *link)
{
    put_text(writer, "link", link_text(writer->pool, link));
    put_number(writer, "interface", link->interface);
    put_number(writer, "vlan", link_vlan(link));
}
