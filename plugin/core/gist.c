#include "core/gist.h"

#include <stdio.h>

enum {
    GIST_LIMIT = 140,  /* leaves room on a tree line, which holds 240 octets */
    PHRASE_SIZE = 512, /* enough for the longest phrase: 64 octets of packet text, each escaped */
};

void gist_add(element_t *e, const char *phrase)
{
    if (!e->gist) {
        e->gist = wmem_strbuf_new(e->packet->pool, phrase);
    } else if (wmem_strbuf_get_len(e->gist) < GIST_LIMIT) {
        wmem_strbuf_append(e->gist, ", ");
        wmem_strbuf_append(e->gist, phrase);
    } else if (!g_str_has_suffix(wmem_strbuf_get_str(e->gist), "...")) {
        wmem_strbuf_append(e->gist, ", ...");
    }
}

void gist_add_format(element_t *e, const char *format, ...)
{
    char phrase[PHRASE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase, sizeof phrase, format, arguments);
    va_end(arguments);
    gist_add(e, phrase);
}
