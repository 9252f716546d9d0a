"""report.html: one page that a reviewer can be handed as it is."""
