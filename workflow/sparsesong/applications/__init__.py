"""The four tools of chapter 6: detection, tracking, noise suppression and separation."""
