/* SPDX-License-Identifier: GPL-2.0-or-later */
/* GLib needs gettext, which Debian does not have for MinGW. This one translates nothing. */
#define gettext(text) ((char *)(text))
#define dgettext(domain, text) gettext(text)
#define dcgettext(domain, text, category) gettext(text)
#define ngettext(one, many, count) gettext((count) == 1 ? (one) : (many))
#define dngettext(domain, one, many, count) ngettext(one, many, count)
#define textdomain(domain) "messages"
#define bindtextdomain(domain, folder) (folder)
#define bind_textdomain_codeset(domain, codeset) (codeset)
#define LC_MESSAGES LC_CTYPE
