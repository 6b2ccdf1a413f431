"""Reading and writing users' files. No engineering here."""
