"""The look and the panels that several figures share."""
