"""How a page holds a picture, a sound or a table within its one file."""

import base64
import io

import numpy as np
from numpy.typing import NDArray


def embedded(kind: str, data: bytes) -> str:
    """A data URL. `kind` is a media type, such as image/webp."""
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def embedded_picture(level: NDArray, most_columns: int) -> str:
    """A spectrogram, (frames, bands), that is black at 0 and brightest at 1."""
    from matplotlib import colormaps
    from PIL import Image

    pixels = colormaps["magma"](np.clip(level.T[::-1], 0, 1), bytes=True)[..., :3]
    image, packed = Image.fromarray(pixels), io.BytesIO()
    image.thumbnail((most_columns, 128))
    image.save(packed, "WEBP", quality=80, method=2)
    return embedded("image/webp", packed.getvalue())


def embedded_sound(samples: NDArray, rate: int) -> str:
    """As MP3, which every browser plays."""
    import soundfile

    packed = io.BytesIO()
    soundfile.write(packed, samples, rate, format="MP3")
    return embedded("audio/mpeg", packed.getvalue())
