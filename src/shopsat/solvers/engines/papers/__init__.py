"""The strategies of the papers."""
