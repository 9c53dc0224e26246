/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which prefixes a calculation is for. A path needs only those that hold its address, and an algorithm those with a
 * SID. */
#ifndef OSPFEXT_MODEL_SPF_SELECTION_H
#define OSPFEXT_MODEL_SPF_SELECTION_H

#include "model/spf/state.h"

bool selection_wants(const calculation_t *calculation, const advert_t *advert);
/* Notes the forwarding addresses of the wanted advertisements. False if no further prefix is needed for them. */
bool selection_find_forwarders(calculation_t *calculation);
bool selection_holds_forwarder(const calculation_t *calculation, const advert_t *advert);
bool selection_leads_to_forwarder(const calculation_t *calculation, const advert_t *advert);
/* Takes the routes that served only for that off the list. They can still be found. */
void selection_finish(calculation_t *calculation);

#endif
