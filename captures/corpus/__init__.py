# SPDX-License-Identifier: GPL-2.0-or-later
"""The sample packets from which the captures are made, each with the values that the RFCs prescribe for it."""
