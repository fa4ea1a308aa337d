"""A module for each layout of an instance file, with its reader and its writer."""
