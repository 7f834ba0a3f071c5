"""How a page holds a picture, a sound or a table within its one file."""

import base64
import io
from pathlib import Path

from PIL import Image


def embedded(kind: str, data: bytes) -> str:
    """A data URL. `kind` is a media type, such as image/webp."""
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def embedded_picture(path: Path, width: int) -> str:
    """As WebP, at a fifth of a PNG's size, and no wider than `width` pixels."""
    packed = io.BytesIO()
    with Image.open(path) as image:
        image.thumbnail((width, 4000))
        image.convert("RGB").save(packed, "WEBP", quality=88, method=2)
    return embedded("image/webp", packed.getvalue())
