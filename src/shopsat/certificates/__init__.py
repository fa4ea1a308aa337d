"""A certificate's folder, and its check. This shares no code with any engine, encoding or reduction."""
