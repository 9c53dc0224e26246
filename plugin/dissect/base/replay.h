/* Gives a filter the fields of an LSA that was decoded before, without decoding it again. What a decoder adds to a tree
 * that nobody sees depends only on the LSA's layout and on the fields that are wanted, so it is noted once, as a
 * script, and LSAs of one layout share that. */
#ifndef OSPFEXT_DISSECT_BASE_REPLAY_H
#define OSPFEXT_DISSECT_BASE_REPLAY_H

#include "dissect/base/field.h"

typedef uint16_t script_id_t; /* 0 for none */

/* Comes before the first packet of a file, whose LSAs have no scripts yet. */
void replay_start_file(void);

/* Adds the fields of the LSA at that place. False if it has no script that holds for this tree and can be replayed. */
bool replay(script_id_t script, place_t lsa);

/* Around the decoding of an LSA that could not be replayed. The second renews the script if that is out of date. */
void replay_start_noting(place_t lsa);
void replay_end_noting(script_id_t *script);

/* field_add_octets, for a decoder. */
proto_item *replay_add_octets(place_t place, const field_t *field);

#endif
