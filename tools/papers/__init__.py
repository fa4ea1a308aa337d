"""The papers' tables and figures, each beside the published one. docs/papers.md shows them."""
