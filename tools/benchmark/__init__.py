"""Every measure of speed and memory. Each subcommand is a file, and all take their times from `timer`."""
