"""The LibreOffice Calc add-in: an extension that hands each call to a worker process."""
