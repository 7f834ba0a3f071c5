"""A reader for each format of annotation. `sound.annotations` chooses among them."""
