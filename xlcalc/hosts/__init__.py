"""The add-ins for Excel and LibreOffice. No engineering here."""
