"""Holds a schedule against the rules, in the user's names and unit.

It reads the Instance as the user stated it, and shares no code with any engine or encoding: not even the scaling.
"""
