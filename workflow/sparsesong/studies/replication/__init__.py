"""The main model's claims, with each bird of a colony as BOS in turn."""
