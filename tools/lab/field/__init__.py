# SPDX-License-Identifier: GPL-2.0-or-later
"""Random networks with an incident, captured as operators capture them, and scored against the routers' own state."""
