/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An LSA in JSON, for the JSON report and the records alike. docs/json.md has the schema. */
#ifndef OSPFEXT_REPORT_JSON_LSA_H
#define OSPFEXT_REPORT_JSON_LSA_H

#include "report/writer/json_writer.h"

/* The members that tell which LSA and instance it is. `link` is read only in link scope. */
void put_lsa_identity(writer_t *writer, const char *name, const lsa_identity_t *identity, const link_t *link,
                      lsa_header_t header);

/* The member `parts`, from the facts of lsa_read_again. With an `lsdb`, each Prefix-SID gets the label that its index
 * has in the originator's SRGB. */
void put_lsa_parts(writer_t *writer, const fact_t *facts, const lsdb_t *lsdb, const lsa_identity_t *identity);

#endif
