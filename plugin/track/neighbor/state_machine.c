/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/state_machine.h"

const value_string neighbor_state_names[] = {
    {STATE_DOWN, "Down"},         {STATE_INIT, "Init"},       {STATE_TWO_WAY, "2-Way"}, {STATE_EXSTART, "ExStart"},
    {STATE_EXCHANGE, "Exchange"}, {STATE_LOADING, "Loading"}, {STATE_FULL, "Full"},     {0, NULL},
};

/* In the states from `lowest` to `highest`, an event leads to `next`. In any other it has no effect. */
/* clang-format off */
static const struct {
    neighbor_state_t lowest, highest, next;
} rules[] = {
    [HELLO_RECEIVED]      = {STATE_DOWN,    STATE_INIT,     STATE_INIT},
    [TWO_WAY_RECEIVED]    = {STATE_DOWN,    STATE_TWO_WAY,  STATE_TWO_WAY},
    [ADJ_OK]              = {STATE_DOWN,    STATE_EXSTART,  STATE_EXSTART},
    [NEGOTIATION_DONE]    = {STATE_DOWN,    STATE_EXCHANGE, STATE_EXCHANGE},
    [EXCHANGE_DONE]       = {STATE_DOWN,    STATE_LOADING,  STATE_LOADING},
    [LOADING_DONE]        = {STATE_DOWN,    STATE_FULL,     STATE_FULL},
    [SEQ_NUMBER_MISMATCH] = {STATE_EXSTART, STATE_FULL,     STATE_EXSTART},
    [ADJ_NOT_OK]          = {STATE_TWO_WAY, STATE_FULL,     STATE_TWO_WAY},
    [ONE_WAY_RECEIVED]    = {STATE_INIT,    STATE_FULL,     STATE_INIT},
    [INACTIVITY_TIMER]    = {STATE_DOWN,    STATE_FULL,     STATE_DOWN},
};
/* clang-format on */

state_machine_t machine_new(void)
{
    return (state_machine_t){.state = STATE_DOWN, .at_least = true};
}

static void keep(state_machine_t *machine, const transition_context_t *context)
{
    if (machine->kept == TRANSITIONS_KEPT)
        memmove(machine->transitions, machine->transitions + 1, --machine->kept * sizeof(transition_t));
    else
        machine->transitions =
            wmem_realloc(context->pool, machine->transitions, (machine->kept + 1U) * sizeof(transition_t));
    machine->transitions[machine->kept++] = (transition_t){context->frame, machine->state, machine->at_least};
    machine->transition_count++;
}

static bool enter_state(state_machine_t *machine, neighbor_state_t state, certainty_t certainty,
                        const transition_context_t *context)
{
    bool changes = machine->state != state;
    machine->state = (uint8_t)state;
    machine->at_least = certainty == LOWER_BOUND && state != STATE_FULL;
    if (changes && (machine->kept == 0 || machine->transitions[machine->kept - 1].state != state))
        keep(machine, context);
    return changes;
}

bool machine_event(state_machine_t *machine, neighbor_event_t event, certainty_t certainty,
                   const transition_context_t *context)
{
    return machine->state >= rules[event].lowest && machine->state <= rules[event].highest &&
           enter_state(machine, rules[event].next, certainty, context);
}

bool machine_revert(state_machine_t *machine, neighbor_state_t state, const transition_context_t *context)
{
    if (machine->state <= state)
        return false;
    while (machine->kept > 1 && machine->transitions[machine->kept - 1].state > state &&
           machine->transitions[machine->kept - 2].state >= STATE_EXCHANGE) {
        machine->kept--;
        machine->transition_count--;
    }
    return enter_state(machine, state, EXACT, context);
}

bool machine_forget(state_machine_t *machine, const transition_context_t *context)
{
    return enter_state(machine, STATE_DOWN, LOWER_BOUND, context);
}

void machine_set_lower_bound(state_machine_t *machine)
{
    machine->at_least = machine->state != STATE_FULL;
}

const frame_ref_t *machine_since(const state_machine_t *machine)
{
    return machine->kept ? &machine->transitions[machine->kept - 1].frame : NULL;
}
