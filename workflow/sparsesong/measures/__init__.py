"""What several studies measure alike, and the result in which they hand it on."""
