"""What a run gives: channels, limits, ledgers, events and their files."""
